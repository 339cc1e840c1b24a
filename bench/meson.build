executable('cost', 'cost.c', dependencies: formats_dep)

if get_option('gui')
  window_bench = executable('window', 'window.c', compiled_schema, dependencies: app_dep, link_with: app_harness)

  # The benchmark finds the charts by name. This checks that it still can, and ignores its times.
  if get_option('b_sanitize') == 'none'
    test('window-benchmark', needs,
      args: [
        with_display, 'sh', '-c', 'GSETTINGS_BACKEND=memory "$@" >&2 && echo 1..1 && echo ok 1 charts', 'sh',
        window_bench, 'charts', files('../data/samples/elements.txt'), 'generations=2',
      ],
      env: test_env,
      protocol: 'tap',
      suite: 'gui',
      timeout: 180,
    )
  endif
endif
