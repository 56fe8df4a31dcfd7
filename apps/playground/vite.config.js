import { defineConfig } from "vite";

const checks = { pluginTimings: false };

export default defineConfig({
  // A plug-in gets the page's own `cutplane`, wherever its file lies.
  resolve: { dedupe: ["cutplane"] },
  build: {
    rolldownOptions: { input: ["index.html", "conflict.html"], checks },
    // In kB. The table of options brings the whole solver with it.
    chunkSizeWarningLimit: 1500,
  },
  worker: { rolldownOptions: { checks } },
});
