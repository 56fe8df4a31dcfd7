export { joinPortfolio } from "./join.ts";
export type { Member, News } from "./member.ts";
export { Portfolio, type PortfolioOptions } from "./portfolio.ts";
