// What a page was made from: a source, and the options that were asked for.
import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql.js";
import { PROBLEM } from "./jobs.js";

const SOURCE = graphql(
  `
    fragment Source on Design {
      id
      name
      language
      file
      source
      top
      requestedTop
      defines {
        name
        value
      }
      sources {
        name
        content
      }
      includes {
        name
        content
      }
      lengths {
        name
        length
      }
      ignorePragmas
      includeFolders
      generics {
        name
        value
      }
      dataWidth
      notes {
        ...Problem
      }
    }
  `,
  [PROBLEM],
);
export type StoredSource = ResultOf<typeof SOURCE>;

const CONSTRAINTS = graphql(`
  fragment AskedConstraints on Constraints {
    clock
    steps
    latency
    ii
    chaining
    maxChain
    units {
      name
      limit
    }
  }
`);

const INTEGRATION = graphql(`
  fragment AskedIntegration on Integration {
    interface
    entity
    resetPolarity
    resetStyle
    stateEncoding
    clockEnable
    holdInputs
    decodedControl
  }
`);

const LAYOUT = graphql(`
  fragment AskedLayout on LayoutOptions {
    layoutStyle
    controllerStyle
    floorplanner
  }
`);

const GOAL = graphql(`
  fragment AskedGoal on Goal {
    shape
    threshold
    latency {
      limit
      ideal
      weight
    }
    area {
      limit
      ideal
      weight
    }
    power {
      limit
      ideal
      weight
    }
    registers {
      limit
      ideal
      weight
    }
    ruleBase {
      inputs {
        name
        terms {
          name
          corners
        }
      }
      output {
        name
        corners
      }
      rules {
        when
        gives
      }
    }
  }
`);

const SYNTHESIS = graphql(
  `
    fragment AskedSynthesis on Solution {
      library {
        id
      }
      options {
        constraints {
          ...AskedConstraints
        }
        integration {
          ...AskedIntegration
        }
        layout {
          ...AskedLayout
        }
        goal {
          ...AskedGoal
        }
        scheduler
        binder
        datapathWeight
        disabledPasses
        possibility
        seed
        timeLimit
        verify
        calls
        simulators
        closeMeasured
        pins
        vectors {
          inputs {
            name
            value
          }
          outputs {
            name
            value
          }
        }
      }
    }
  `,
  [CONSTRAINTS, INTEGRATION, LAYOUT, GOAL],
);

const SEARCH = graphql(
  `
    fragment AskedSearch on Exploration {
      library {
        id
      }
      options {
        constraints {
          ...AskedConstraints
        }
        integration {
          ...AskedIntegration
        }
        layout {
          ...AskedLayout
        }
        goal {
          ...AskedGoal
        }
        scheduler
        binder
        datapathWeight
        disabledPasses
        possibility
        seed
        timeLimit
        strategy
        budget
        objectives
        dataSets
        limits {
          metric
          limit
        }
        weights {
          metric
          weight
        }
      }
    }
  `,
  [CONSTRAINTS, INTEGRATION, LAYOUT, GOAL],
);
export type Asked = ResultOf<typeof SYNTHESIS> | ResultOf<typeof SEARCH>;

/** The id is that of a design, a solution or an exploration. */
export const ORIGIN = graphql(
  `
    query Origin($id: ID!) {
      design(id: $id) {
        ...Source
      }
      solution(id: $id) {
        id
        design {
          ...Source
        }
        ...AskedSynthesis
        point {
          id
          exploration {
            id
            ...AskedSearch
          }
        }
      }
      exploration(id: $id) {
        id
        design {
          ...Source
        }
        ...AskedSearch
      }
    }
  `,
  [SOURCE, SYNTHESIS, SEARCH],
);
