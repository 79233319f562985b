import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { OUTCOME, PROBLEM } from "./jobs.js";

export type Edit = ReturnType<typeof graphql.scalar<"EditInput">>;

export const EDIT_SOLUTION = graphql(
  `
    mutation EditSolution($id: ID!, $edit: EditInput!) {
      editSolution(input: { solutionId: $id, edit: $edit, waitSeconds: 0 }) {
        ...Outcome
      }
    }
  `,
  [OUTCOME],
);

export const RESYNTHESIZE = graphql(
  `
    mutation Resynthesize($id: ID!, $constraints: ConstraintsInput) {
      resynthesize(input: { solutionId: $id, constraints: $constraints, replaceConstraints: true, waitSeconds: 0 }) {
        ...Outcome
      }
    }
  `,
  [OUTCOME],
);

const WHOLE_EDIT = graphql(`
  fragment WholeEdit on Edit {
    kind
    operation
    operations
    step
    unit
    module
    value
    register
    fromRegister
    state
    cycles
    clock
    fitClock
  }
`);

export const HINTS = graphql(
  `
    query Hints($id: ID!) {
      solution(id: $id) {
        id
        hints {
          errors {
            ...Problem
          }
          analysis {
            pathCount
            shortestClock
            paths {
              cycles
              time
              states {
                name
              }
              repeated {
                name
              }
            }
            shape {
              clock
              callCycles
              controllerDelay
              callLatency
              gain
              areaChange
              edit {
                ...WholeEdit
              }
            }
            states {
              delay
              slack
              state {
                name
              }
              operations {
                id
              }
            }
            suggestions {
              summary
              clock
              gain
              areaChange
              edit {
                ...WholeEdit
              }
            }
          }
        }
      }
    }
  `,
  [PROBLEM, WHOLE_EDIT],
);
export type Hints = NonNullable<NonNullable<ResultOf<typeof HINTS>["solution"]>["hints"]["analysis"]>;
