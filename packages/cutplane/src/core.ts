export * from "@cutplane/core";
