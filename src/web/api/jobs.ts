import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql.js";

export const PROBLEM = graphql(`
  fragment Problem on Diagnostic {
    code
    message
    file
    line
    column
  }
`);
export type Problem = ResultOf<typeof PROBLEM>;

export const PAGE_INFO = graphql(`
  fragment Place on PageInfo {
    hasNextPage
    hasPreviousPage
    startCursor
    endCursor
  }
`);
export type PageInfo = ResultOf<typeof PAGE_INFO>;

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      readOnly
    }
  }
`);

export const JOB = graphql(
  `
    fragment Progress on Job {
      id
      kind
      status
      stage
      fraction
      createdAt
      reused
      design {
        id
        name
      }
      errors {
        ...Problem
      }
      solution {
        id
      }
      exploration {
        id
      }
      implementation {
        id
        solution {
          id
        }
      }
    }
  `,
  [PROBLEM],
);
export type Job = ResultOf<typeof JOB>;

export const JOB_PROGRESS = graphql(
  `
    subscription JobProgress($id: ID!) {
      jobProgress(id: $id) {
        ...Progress
      }
    }
  `,
  [JOB],
);

export const JOBS = graphql(
  `
    query Jobs($filter: JobFilter, $first: Int, $after: String, $last: Int, $before: String) {
      jobs(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          ...Progress
        }
      }
    }
  `,
  [JOB, PAGE_INFO],
);

export const CANCEL_JOB = graphql(
  `
    mutation CancelJob($id: ID!) {
      cancelJob(id: $id) {
        job {
          id
          status
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const DELETE_JOB = graphql(
  `
    mutation DeleteJob($id: ID!) {
      deleted: deleteJob(id: $id) {
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const OUTCOME = graphql(
  `
    fragment Outcome on SolutionPayload {
      errors {
        ...Problem
      }
      job {
        ...Progress
      }
      solution {
        id
      }
    }
  `,
  [PROBLEM, JOB],
);

export const SYNTHESIZE = graphql(
  `
    mutation Synthesize($input: SynthesizeInput!) {
      synthesize(input: $input) {
        ...Outcome
      }
    }
  `,
  [OUTCOME],
);

export const SCHEDULE = graphql(
  `
    mutation Schedule($input: ScheduleInput!) {
      schedule(input: $input) {
        ...Outcome
      }
    }
  `,
  [OUTCOME],
);

export const BUILD_POINT = graphql(
  `
    mutation BuildPoint($id: ID!) {
      buildPoint(input: { pointId: $id, waitSeconds: 0 }) {
        ...Outcome
      }
    }
  `,
  [OUTCOME],
);
