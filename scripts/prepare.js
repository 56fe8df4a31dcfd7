// npm builds a package from a git URL only through `prepare`. pnpm uses `prepack` for that, and runs `prepare` after
// every install in this workspace, where a build would only cost time.
import { execSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) execSync("npm run prepack", { stdio: "inherit" });
