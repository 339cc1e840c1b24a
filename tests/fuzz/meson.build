# Each target NAME is fuzz-NAME.c, with the files that it starts from.
fuzz_targets = {
  'experiment-file': files('../fixtures/lecture-v1.nphx', '../fixtures/genes-v2.nphx', '../fixtures/pattern-v3.nphx',
    '../fixtures/misread/all.nphx'),
  'formula': files('../fixtures/inputs/formulas.txt'),
  'key-file': files(
    '../fixtures/inputs/aligned-tabs.txt',
    '../fixtures/inputs/constant-column.csv',
    '../fixtures/inputs/hosts.txt',
    '../fixtures/inputs/map.json',
    '../fixtures/inputs/map.toml',
    '../fixtures/inputs/map.yaml',
    '../fixtures/inputs/spelling.dic',
    '../fixtures/inputs/table.md',
    '../fixtures/inputs/titled.csv',
    '../fixtures/inputs/utf16.txt',
    '../fixtures/inputs/vendors.txt',
    '../fixtures/inputs/verbs.gperf',
    '../fixtures/inputs/windows-1252.txt',
    '../fixtures/misread/fruit.kwd',
    '../fixtures/misread/open-comment.jsonl',
    '../fixtures/misread/twice.gperf',
  ),
  'match': files('../fixtures/inputs/pattern.txt'),
  'result': files('../fixtures/result-v1.json', '../fixtures/result-v2.json', '../fixtures/result-v4.json'),
  'table-file': files(
    '../fixtures/birds-v1.nph',
    '../fixtures/capitals-v1.nph',
    '../fixtures/integers-v1.nph',
    '../fixtures/keywords-v2.nph',
  ),
}

foreach name, seeds : fuzz_targets
  if get_option('fuzz')
    fuzzer = executable('fuzzer-' + name, 'fuzz-@0@.c'.format(name),
      include_directories: '..', dependencies: learn_dep, link_args: '-fsanitize=fuzzer')
    run_target('fuzz-' + name, command: [find_program('run-fuzzer'), fuzzer, seeds])
  else
    test('fuzz-' + name,
      executable('replay-' + name, 'fuzz-@0@.c'.format(name), 'nph-fuzz-replay.c',
        include_directories: '..', dependencies: learn_dep),
      args: seeds, protocol: 'tap', env: test_env, suite: 'fuzz', timeout: 300)
  endif
endforeach
