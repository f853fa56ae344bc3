packages:
  - packages/*
  - apps/*
  - bench
  - checks
  - tooling

onlyBuiltDependencies:
  - esbuild
