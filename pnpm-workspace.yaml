packages:
  - packages/*
  - apps/*
# Lets `npx -y pnpm@10 <script>` work on a machine that has only Node.
verifyDepsBeforeRun: install
# The version is pinned by `packageManager`.
updateNotifier: false
