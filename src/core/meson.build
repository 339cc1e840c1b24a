core_sources = files(
  'kernel/nph-kernel-portable.c',
  'kernel/nph-kernel.c',
  'nph-absent.c',
  'nph-base.c',
  'nph-build.c',
  'nph-chain.c',
  'nph-cost-cache.c',
  'nph-evaluator.c',
  'nph-genetic.c',
  'nph-hash.c',
  'nph-history.c',
  'nph-key-parse.c',
  'nph-key-set.c',
  'nph-key.c',
  'nph-problem.c',
  'nph-profile.c',
  'nph-runner.c',
  'nph-score.c',
  'nph-scorer.c',
  'nph-search.c',
  'nph-setting-specs.c',
  'nph-settings.c',
  'nph-size.c',
  'nph-snapshot.c',
  'nph-table.c',
  'nph-theory.c',
  'placement/nph-auction.c',
  'placement/nph-augment.c',
  'placement/nph-bound.c',
  'placement/nph-brent.c',
  'placement/nph-optimal.c',
  'placement/nph-order.c',
  'placement/nph-robin-hood.c',
)

if host_machine.cpu_family() == 'x86_64'
  core_sources += files('kernel/nph-kernel-avx2.c', 'kernel/nph-kernel-avx512.c')
endif

core_dep = declare_dependency(
  link_with: static_library('nph-core', core_sources,
    include_directories: includes,
    dependencies: [glib, threads, libm],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: includes,
  dependencies: [glib, threads, libm],
)
