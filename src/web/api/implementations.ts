import { graphql } from "./graphql.js";
import { JOB, PROBLEM } from "./jobs.js";

export const IMPLEMENT = graphql(
  `
    mutation Implement($id: ID!, $pins: String) {
      implement(input: { solutionId: $id, pins: $pins, waitSeconds: 0 }) {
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

export const IMPLEMENTATIONS = graphql(`
  query Implementations($id: ID!) {
    solution(id: $id) {
      id
      implementations(first: 20) {
        nodes {
          id
          createdAt
          met
          clock
          slack
          criticalPath
          bitstreamUrl
          area {
            estimated
            measured
            error
          }
          staticClock {
            estimated
            measured
            error
          }
          power {
            total
          }
          cells {
            type
            count
          }
        }
      }
    }
  }
`);
