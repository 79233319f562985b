import type { VariablesOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { PAGE_INFO, PROBLEM } from "./jobs.js";

export type Language = ReturnType<typeof graphql.scalar<"Language">>;

export const CREATE_DESIGN = graphql(
  `
    mutation CreateDesign($input: CreateDesignInput!) {
      createDesign(input: $input) {
        design {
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
export type DesignInput = VariablesOf<typeof CREATE_DESIGN>["input"];

export const DESIGNS = graphql(
  `
    query Designs(
      $filter: DesignFilter
      $orderBy: DesignOrder
      $first: Int
      $after: String
      $last: Int
      $before: String
    ) {
      designs(filter: $filter, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          id
          name
          labels
          language
          createdAt
        }
      }
    }
  `,
  [PAGE_INFO],
);

export const DESIGN = graphql(
  `
    query Design($id: ID!) {
      design(id: $id) {
        id
        name
        labels
        top
        language
        createdAt
        parent {
          id
        }
        ports {
          name
          direction
          width
          signed
        }
        notes {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const SOLUTIONS = graphql(
  `
    query Solutions(
      $filter: SolutionFilter
      $orderBy: SolutionOrder
      $first: Int
      $after: String
      $last: Int
      $before: String
    ) {
      solutions(filter: $filter, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          id
          labels
          createdAt
          design {
            id
            name
          }
          library {
            name
            areaUnit
          }
          edit {
            kind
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
  `,
  [PAGE_INFO],
);

export const ANALYSIS = graphql(
  `
    query Analysis($id: ID!, $library: String, $constraints: ConstraintsInput) {
      design(id: $id) {
        id
        bounds(library: $library, constraints: $constraints) {
          errors {
            ...Problem
          }
          analysis {
            clock
            criticalPath
            steps
            deadline
            units {
              kinds
              operations
              count
            }
          }
        }
        clocks(library: $library) {
          analysis {
            bestUtilization {
              clock
            }
            leastSlack {
              clock
            }
            criticalPath {
              clock
            }
            maxDelay {
              clock
            }
          }
        }
      }
    }
  `,
  [PROBLEM],
);

export const GRAPH = graphql(`
  query Graph($id: ID!) {
    design(id: $id) {
      id
      graph
    }
  }
`);

export const EXPORT_DESIGN = graphql(
  `
    query ExportDesign($id: ID!) {
      exportDesign(id: $id) {
        archive
        file
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const IMPORT_DESIGN = graphql(
  `
    mutation ImportDesign($file: String!, $archive: String!) {
      importDesign(input: { file: $file, archive: $archive }) {
        added
        skipped
        designs {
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

export const DELETE_DESIGN = graphql(
  `
    mutation DeleteDesign($id: ID!) {
      deleted: deleteDesign(id: $id) {
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const ADD_LABEL = graphql(
  `
    mutation AddLabel($id: ID!, $label: String!) {
      labelled: addLabels(input: { id: $id, labels: [$label] }) {
        labelable {
          id
          labels
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);

export const REMOVE_LABEL = graphql(
  `
    mutation RemoveLabel($id: ID!, $label: String!) {
      labelled: removeLabels(input: { id: $id, labels: [$label] }) {
        labelable {
          id
          labels
        }
        errors {
          ...Problem
        }
      }
    }
  `,
  [PROBLEM],
);
