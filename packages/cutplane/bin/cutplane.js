#!/usr/bin/env node
import "@cutplane/cli/dist/main.js";
