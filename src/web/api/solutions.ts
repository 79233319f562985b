import type { ResultOf } from "gql.tada";
import { CONSTRAINTS, SOURCE } from "./designs.js";
import { graphql } from "./graphql.js";

const MEASURED = graphql(`
  fragment Measured on Solution {
    schedule {
      clock
      steps
      unitArea
      callLatency {
        expected
      }
    }
    binding {
      muxInputs
      registers {
        name
      }
    }
    estimate {
      areaUnit
      area {
        total
      }
      power {
        average
      }
    }
  }
`);
export type Measured = ResultOf<typeof MEASURED>;

const SCHEDULE = graphql(`
  fragment DrawnSchedule on Schedule {
    clock
    steps
    unitArea
    callLatency {
      expected
    }
    objective
    optimal
    lowerBound
    blocks {
      name
      start
      steps
      ii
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
          ...Source
        }
        library {
          id
          modules {
            name
            operations
          }
        }
        options {
          constraints {
            ...Asked
          }
        }
        point {
          exploration {
            id
          }
        }
        parent {
          id
          ...Measured
        }
        edit {
          kind
        }
        changes {
          metric
          before
          after
          change
        }
        pinnedOperations {
          operation {
            id
          }
        }
        notes {
          message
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
  [SOURCE, CONSTRAINTS, MEASURED, SCHEDULE, BINDING, ESTIMATE],
);
export type Solution = NonNullable<ResultOf<typeof SOLUTION>["solution"]>;

export const FILES = graphql(`
  query Files($id: ID!) {
    solution(id: $id) {
      export
      files {
        name
        language
        content
      }
    }
  }
`);
