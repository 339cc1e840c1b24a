plot_fixture = static_library('plot-fixture', 'fixture.c', dependencies: [plot_dep, support_dep])

foreach name : ['scale', 'curve', 'cost-chart', 'heatmap-chart', 'chain-chart', 'histogram-chart', 'early-stop',
                'genes', 'images', 'xy-chart', 'compare-charts', 'stepper-chart']
  test('plot-' + name,
    executable('test-' + name, 'test-' + name + '.c', link_with: plot_fixture,
               dependencies: [plot_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'plot',
    timeout: 120,
  )
endforeach
