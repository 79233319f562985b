import { allSuites } from "./suites/all.js";
import { Visit } from "./visit.js";

allSuites(new Visit("SQLite"));
