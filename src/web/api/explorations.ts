import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { JOB, PAGE_INFO, PROBLEM } from "./jobs.js";

export type Metric = ReturnType<typeof graphql.scalar<"Metric">>;

export const EXPLORE = graphql(
  `
    mutation Explore($input: ExploreInput!) {
      explore(input: $input) {
        job {
          ...Progress
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [JOB, PROBLEM],
);

const FOUND = graphql(
  `
    fragment Found on Exploration {
      id
      evaluated
      exact
      strategy
      objectives
      level
      notes {
        ...Problem
      }
      best {
        id
      }
      front {
        id
        notes {
          ...Problem
        }
        figures {
          latency
          area
          unitArea
          registers
          power
          throughput
          totalTime
        }
        schedule {
          clock
          steps
          latency
          units {
            count
            module {
              name
            }
          }
        }
        implementation {
          id
          met
          area {
            measured
          }
        }
      }
    }
  `,
  [PROBLEM],
);
export type Point = ResultOf<typeof FOUND>["front"][number];

export const EXPLORATION = graphql(
  `
    query Exploration($id: ID!) {
      exploration(id: $id) {
        ...Found
        design {
          id
          name
        }
        library {
          name
          areaUnit
        }
        options {
          constraints {
            latency
          }
        }
        job {
          ...Progress
        }
        tables {
          title
          columns
          rows {
            cells {
              text
            }
          }
        }
      }
    }
  `,
  [FOUND, JOB],
);
export type Exploration = NonNullable<ResultOf<typeof EXPLORATION>["exploration"]>;

export const FRONT_PROGRESS = graphql(
  `
    subscription FrontProgress($id: ID!) {
      jobProgress(id: $id) {
        ...Progress
        exploration {
          ...Found
        }
      }
    }
  `,
  [JOB, FOUND],
);

export const EXPLORATIONS = graphql(
  `
    query Explorations($filter: ExplorationFilter, $first: Int, $after: String, $last: Int, $before: String) {
      explorations(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          id
          createdAt
          evaluated
          objectives
          library {
            name
          }
          job {
            id
            status
          }
        }
      }
    }
  `,
  [PAGE_INFO],
);

export const EXPORT_FRONT = graphql(`
  query ExportFront($id: ID!, $format: ExportFormat!) {
    exploration(id: $id) {
      id
      export(format: $format)
    }
  }
`);

export const IMPLEMENT_FRONT = graphql(
  `
    mutation ImplementFront($id: ID!) {
      implementFront(input: { explorationId: $id, waitSeconds: 0 }) {
        job {
          ...Progress
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [JOB, PROBLEM],
);

export const DELETE_EXPLORATION = graphql(
  `
    mutation DeleteExploration($id: ID!) {
      deleted: deleteExploration(id: $id) {
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);
