// npm builds a package from a git URL only through `prepare`. pnpm uses `prepack` for that, and runs `prepare` after
// every install in this workspace, where a build would only cost time.
import { execSync } from "node:child_process";

const isPnpm = process.env.npm_config_user_agent?.startsWith("pnpm/");
// npm first installs the clone's own dependencies, with this variable set, and then calls again to pack it.
const isCalledAgain = process.env._PACOTE_NO_PREPARE_ !== undefined && !process.env._PACOTE_NO_PREPARE_.includes("\n");

if (!isPnpm && !isCalledAgain) execSync("npm run prepack", { stdio: "inherit" });
