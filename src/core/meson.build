core_sources = files(
  'cost/kernel/nph-kernel-portable.c',
  'cost/kernel/nph-kernel.c',
  'cost/nph-evaluator.c',
  'cost/nph-score.c',
  'cost/nph-scorer.c',
  'genes/nph-clashes.c',
  'genes/nph-displace.c',
  'genes/nph-genome.c',
  'genes/nph-groups.c',
  'genes/nph-perfect.c',
  'keys/nph-absent.c',
  'keys/nph-hash.c',
  'keys/nph-key-parse.c',
  'keys/nph-key-set.c',
  'keys/nph-key.c',
  'nph-base.c',
  'nph-english.c',
  'nph-memory.c',
  'nph-numbers.c',
  'nph-option-name.c',
  'nph-setting-specs.c',
  'nph-settings.c',
  'nph-translations.c',
  'search/nph-evolution.c',
  'search/nph-genetic.c',
  'search/nph-history.c',
  'search/nph-population.c',
  'search/nph-runner.c',
  'search/nph-search.c',
  'search/nph-snapshot.c',
  'search/nph-verdict.c',
  'table/nph-build.c',
  'table/nph-chain.c',
  'table/nph-outlook.c',
  'table/nph-plain.c',
  'table/nph-problem.c',
  'table/nph-table-stats.c',
  'table/nph-size.c',
  'table/nph-table.c',
  'table/nph-theory.c',
  'table/placement/nph-auction.c',
  'table/placement/nph-augment.c',
  'table/placement/nph-bound.c',
  'table/placement/nph-insertion.c',
  'table/placement/nph-optimal.c',
)

if host_machine.cpu_family() == 'x86_64'
  core_sources += files('cost/kernel/nph-kernel-avx2.c', 'cost/kernel/nph-kernel-avx512.c')
endif

embed_templates = [find_program('python3'), files('../../build-aux/embed-templates.py')]
hashes_folder = meson.current_source_dir() / 'keys/hashes'
core_sources += custom_target('nph-hashes',
  output: 'nph-hashes.inc',
  depfile: 'nph-hashes.d',
  command: [embed_templates, 'code', '@OUTPUT@', '@DEPFILE@', hashes_folder],
)

core_dep = declare_dependency(
  link_with: static_library('nph-core', core_sources,
    include_directories: includes,
    dependencies: [glib, threads, libm],
    c_args: direct_calls,
  ),
  include_directories: includes,
  dependencies: [glib, threads, libm],
)
