#!/usr/bin/env node
import "@cutplane/cli/bin/cutplane.js";
