import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const gateway = { target: process.env.WEBHOOKFLOW_URL ?? "http://127.0.0.1:8080" };

export default defineConfig({
  plugins: [react()],
  build: {
    // The content security policy allows no font from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 600,
    license: { fileName: "third-party-licenses.md" },
  },
  server: { proxy: { "^/(api/|admin/|docs|openapi.json)": gateway } },
});
