import { resolve } from "node:path";
import { shippedCommand } from "../../tsdown.command.ts";

export default shippedCommand(resolve("../.."));
