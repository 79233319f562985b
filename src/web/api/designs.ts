import type { ResultOf, VariablesOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { PROBLEM } from "./jobs.js";

export type Language = ReturnType<typeof graphql.scalar<"Language">>;
export type Chaining = ReturnType<typeof graphql.scalar<"Chaining">>;

export const SOURCE = graphql(`
  fragment Source on Design {
    id
    name
    language
    file
    source
    requestedTop
    defines {
      name
      value
    }
    includes {
      name
      content
    }
    includeFolders
    generics {
      name
      value
    }
    dataWidth
  }
`);
export type Source = ResultOf<typeof SOURCE>;

export const CONSTRAINTS = graphql(`
  fragment Asked on Constraints {
    clock
    steps
    latency
    ii
    chaining
    units {
      name
      limit
    }
  }
`);
export type Constraints = ResultOf<typeof CONSTRAINTS>;

export const CREATE_DESIGN = graphql(
  `
    mutation CreateDesign($input: CreateDesignInput!) {
      createDesign(input: $input) {
        design {
          ...Source
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [SOURCE, PROBLEM],
);

export type DesignInput = VariablesOf<typeof CREATE_DESIGN>["input"];

export const LIBRARIES = graphql(`
  query Libraries {
    libraries(first: 100) {
      nodes {
        id
        name
        modules {
          name
        }
      }
    }
  }
`);

export const CREATE_LIBRARY = graphql(
  `
    mutation CreateLibrary($input: CreateLibraryInput!) {
      createLibrary(input: $input) {
        library {
          id
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const DESIGNS = graphql(`
  query Designs {
    designs(first: 50) {
      nodes {
        id
        name
        language
        createdAt
      }
    }
  }
`);

export const DESIGN = graphql(
  `
    query Design($id: ID!) {
      design(id: $id) {
        ...Source
        parent {
          id
        }
        ports {
          name
          direction
          width
          signed
        }
        explorations(first: 50) {
          nodes {
            id
            createdAt
            evaluated
            library {
              name
            }
            job {
              status
            }
          }
        }
        solutions(first: 100) {
          nodes {
            id
            createdAt
            library {
              name
            }
            schedule {
              clock
              steps
              callLatency {
                expected
              }
            }
            estimate {
              area {
                total
              }
            }
            verification {
              passed
            }
          }
        }
      }
    }
  `,
  [SOURCE],
);
