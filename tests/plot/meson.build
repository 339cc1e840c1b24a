plot_fixture = static_library('plot-fixture', 'fixture.c', dependencies: [plot_dep, support_dep])

foreach path : ['scale', 'tune/curve', 'tune/cost-chart', 'heatmap/heatmap-chart', 'tune/chain-chart', 'tune/histogram-chart', 'tune/early-stop',
                'tune/genes', 'reports/images', 'xy/xy-chart', 'compare/compare-charts', 'learn/stepper-chart']
  name = fs.name(path)
  test('plot-' + name,
    executable('test-' + name, fs.parent(path) / 'test-' + name + '.c', link_with: plot_fixture,
               dependencies: [plot_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'plot',
    timeout: 120,
  )
endforeach
