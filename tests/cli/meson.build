foreach name : ['build', 'build-c', 'compare', 'lookup', 'paper', 'tune']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep),
    protocol: 'tap', env: test_env, depends: nph, suite: 'cli', timeout: 600)
endforeach
