nph_gperf = executable('nph-gperf',
  'nph-gperf-main.c',
  'nph-gperf-options.c',
  'nph-gperf-writer.c',
  dependencies: codegen_dep,
  install: true,
)
