import { defineConfig } from "vite";

export default defineConfig({
  root: "src/web",
  base: "/web/",
  resolve: { alias: { "@package": import.meta.dirname } },
  logLevel: "error",
  worker: { format: "es" },
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    target: "es2022",
    reportCompressedSize: false,
    rolldownOptions: { input: ["src/web/index.html", "src/web/graphiql.html"] },
  },
});
