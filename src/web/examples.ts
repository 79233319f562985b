/** GraphiQL's first tabs. In this order they run as they stand, on an empty store too. */
export const EXAMPLES: readonly string[] = [
  `# From C to VHDL that GHDL has checked. Ctrl-Enter runs it.
mutation Synthesize {
  synthesize(
    input: {
      design: {
        name: "mac"
        language: C
        source: """
        short mac(short a, short b, short c, short d) {
          return a * b + c * d;
        }
        """
      }
      constraints: { units: [{ name: "mul", limit: 1 }] }
    }
  ) {
    # If the job needs longer than waitSeconds, the solution is still null: ask for job(id:) later.
    job { id status }
    solution {
      verification { passed summary }
      schedule { clock steps optimal operations { kind start cycles unit { name } } }
      estimate { areaUnit area { total } timing { sensitizableClock } }
      files { name content }
    }
    errors { code message line column }
  }
}
`,
  `# The newest verified solutions. Pass endCursor as "after" for the next page.
query Solutions {
  solutions(first: 5, filter: { verdicts: [PASSED] }) {
    totalCount
    nodes {
      id
      job { id status }
      design { name }
      schedule { clock steps units { module { name } count } }
      hardware { entity states { name actions successors { name } } }
      verification { passed }
    }
    pageInfo { hasNextPage endCursor }
  }
}
`,
  `# The units that designs are built from.
query Libraries {
  libraries {
    nodes {
      id
      areaUnit
      modules { name operations delay(width: 16) area(width: 16) }
    }
  }
}
`,
  `# Starts a search for the trade-offs between latency and area. The next tab follows it.
mutation Explore {
  explore(
    input: {
      design: {
        name: "dot3"
        language: C
        source: """
        short dot3(short a, short b, short c, short d, short e, short f) {
          return a * b + c * d + e * f;
        }
        """
      }
      waitSeconds: 0
    }
  ) {
    job { id status }
    errors { code message }
  }
}
`,
  `# Follows the newest job until it ends. Pass "id" to follow another.
subscription Progress {
  jobProgress {
    id
    status
    stage
    fraction
    exploration {
      evaluated
      front { id figures { latency area } }
    }
  }
}
`,
];
