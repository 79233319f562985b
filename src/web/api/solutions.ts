import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { PROBLEM } from "./jobs.js";

const CHANGE = graphql(`
  fragment Change on MetricChange {
    metric
    before
    after
    change
  }
`);
export type MetricChange = ResultOf<typeof CHANGE>;

const SCHEDULE = graphql(`
  fragment DrawnSchedule on Schedule {
    clock
    steps
    unitArea
    callLatency {
      expected
    }
    latency
    objective
    optimal
    lowerBound
    blocks {
      name
      title
      start
      steps
      ii
    }
    loops {
      title
      depth
      header {
        index
      }
      blocks {
        index
      }
    }
    operations {
      id
      kind
      name
      width
      start
      cycles
      block {
        index
      }
      predecessors {
        id
      }
      module {
        name
        pipelined
      }
      unit {
        name
      }
      location {
        file
        line
      }
    }
  }
`);

const BINDING = graphql(`
  fragment DrawnBinding on Binding {
    muxInputs
    units {
      name
      width
      kinds
      module {
        name
      }
      operations {
        id
      }
    }
    registers {
      name
      width
      values
      lifetimes {
        key
        value
        betweenCalls
        producers {
          id
        }
        spans {
          block {
            index
          }
          start
          steps
        }
      }
    }
    multiplexers {
      name
      width
    }
    memories {
      name
      width
      size
      operations {
        id
      }
    }
    links {
      bits
      from {
        name
        ... on HardwarePort {
          hdlName
        }
      }
      to {
        name
        ... on HardwarePort {
          hdlName
        }
      }
    }
  }
`);

const ESTIMATE = graphql(`
  fragment DrawnEstimate on Estimate {
    areaUnit
    area {
      total
      units
      components {
        name
        kind
        area
      }
    }
    power {
      average
    }
    timing {
      criticalPathCycles
      criticalPath {
        name
        kind
        delay
      }
    }
    layout {
      width
      height
      blocks {
        name
        kind
        x
        y
        width
        height
        regions {
          name
          kind
          x
          y
          width
          height
        }
      }
      channels {
        x
        y
        width
        height
      }
    }
  }
`);

export const SOLUTION = graphql(
  `
    query Solution($id: ID!) {
      solution(id: $id) {
        id
        createdAt
        design {
          id
          name
          top
          language
          file
          source
          sources {
            name
            content
          }
          includes {
            name
            content
          }
        }
        library {
          id
          name
          areaUnit
          modules {
            name
            operations
          }
        }
        options {
          constraints {
            latency
          }
        }
        point {
          id
          exploration {
            id
          }
        }
        parent {
          id
        }
        edit {
          kind
        }
        changes {
          ...Change
        }
        pinnedOperations {
          operation {
            id
          }
        }
        notes {
          ...Problem
        }
        schedule {
          ...DrawnSchedule
        }
        binding {
          ...DrawnBinding
        }
        estimate {
          ...DrawnEstimate
        }
        hardware {
          entity
          ports {
            name
            hdlName
            width
            direction
          }
          states {
            name
            actions
            finishes
            branches {
              condition
              target {
                name
              }
            }
            successors {
              name
            }
          }
        }
        verification {
          passed
          summary
          mismatch {
            waveform
          }
        }
      }
    }
  `,
  [CHANGE, PROBLEM, SCHEDULE, BINDING, ESTIMATE],
);
export type Solution = NonNullable<ResultOf<typeof SOLUTION>["solution"]>;
export type Operation = Solution["schedule"]["operations"][number];

export const FILE = graphql(`
  query File($id: ID!, $name: String!) {
    solution(id: $id) {
      id
      names: files {
        name
      }
      files(names: [$name]) {
        language
        content
      }
    }
  }
`);

export const FILES = graphql(`
  query Files($id: ID!) {
    solution(id: $id) {
      id
      files {
        name
        content
      }
    }
  }
`);

export const EXPORT_SOLUTION = graphql(`
  query ExportSolution($id: ID!) {
    solution(id: $id) {
      id
      export
    }
  }
`);

export const COMPARISON = graphql(
  `
    query Comparison($id: ID!, $base: ID!) {
      solution(id: $id) {
        id
        compare(baseId: $base) {
          changes {
            ...Change
          }
          notes {
            ...Problem
          }
        }
      }
    }
  `,
  [CHANGE, PROBLEM],
);

export const DELETE_SOLUTION = graphql(
  `
    mutation DeleteSolution($id: ID!) {
      deleted: deleteSolution(id: $id) {
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

/** All that can change of a solution. */
export const SOLUTION_LABELS = graphql(`
  query SolutionLabels($id: ID!) {
    solution(id: $id) {
      id
      labels
    }
  }
`);
