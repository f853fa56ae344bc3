packages:
  - packages/*
  - apps/*
  - bench
  - tooling

onlyBuiltDependencies:
  - esbuild
