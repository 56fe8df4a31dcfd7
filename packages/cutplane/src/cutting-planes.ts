export * from "@cutplane/cutting-planes";
