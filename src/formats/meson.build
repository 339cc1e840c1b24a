# Apart from the rest, so that libnph needs none of the parsers' libraries.
table_file_deps = [core_dep, dependency('zlib', version: '>= 1.2.9')]
table_file_dep = declare_dependency(
  link_with: static_library('nph-table-file',
    'table-file/nph-table-file.c',
    'table-file/nph-table-format.c',
    'table-file/nph-table-lookup.c',
    'table-file/nph-table-verify.c',
    'table-file/nph-table-writer.c',
    dependencies: table_file_deps,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: table_file_deps,
)

formats_sources = files(
  'keys/nph-advice.c',
  'keys/nph-comments.c',
  'keys/nph-csv-blanks.c',
  'keys/nph-csv-layout.c',
  'keys/nph-csv-scanner.c',
  'keys/nph-csv.c',
  'keys/nph-decode.c',
  'keys/nph-file-kinds.c',
  'keys/nph-gperf.c',
  'keys/nph-json-walk.c',
  'keys/nph-json.c',
  'keys/nph-key-file.c',
  'keys/nph-lines.c',
  'keys/nph-match.c',
  'keys/nph-read-options.c',
  'keys/nph-reader.c',
  'keys/nph-sniff.c',
  'keys/nph-span.c',
  'nph-csv-writer.c',
  'nph-json-writer.c',
  'nph-sandbox.c',
  'nph-save.c',
  'runs/nph-experiment-file.c',
  'runs/nph-experiment-format.c',
  'runs/nph-experiment-reader.c',
  'runs/nph-experiment-writer.c',
  'runs/nph-genome-file.c',
  'runs/nph-result-paths.c',
  'runs/nph-result-record.c',
  'runs/nph-result.c',
  'runs/nph-run.c',
)
formats_deps = [table_file_dep, dependency('uchardet'), dependency('yajl', version: '>= 2.1')]

formats_dep = declare_dependency(
  link_with: static_library('nph-formats', formats_sources,
    dependencies: formats_deps,
    # GCC copies a span as one vector, which then waits for the two stores that made it.
    c_args: direct_calls + cc.get_supported_arguments('-fno-tree-slp-vectorize'),
  ),
  dependencies: formats_deps,
)
