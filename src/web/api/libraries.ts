import { graphql } from "./graphql.js";
import { PAGE_INFO, PROBLEM } from "./jobs.js";

export const LIBRARIES = graphql(
  `
    query Libraries($filter: LibraryFilter, $first: Int, $after: String, $last: Int, $before: String) {
      libraries(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          id
          name
          description
          areaUnit
          builtIn
          createdAt
          modules {
            name
          }
        }
      }
    }
  `,
  [PAGE_INFO],
);

export const CREATE_LIBRARY = graphql(
  `
    mutation CreateLibrary($file: String!, $source: String!) {
      createLibrary(input: { file: $file, source: $source, reuse: true }) {
        reused
        library {
          id
          name
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const DELETE_LIBRARY = graphql(
  `
    mutation DeleteLibrary($id: ID!) {
      deleted: deleteLibrary(id: $id) {
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);
