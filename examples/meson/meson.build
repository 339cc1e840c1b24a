project('keywords', 'c', default_options: ['c_std=c99', 'warning_level=3'])

keywords_h = custom_target('keywords.h',
  input: 'keywords.txt',
  output: 'keywords.h',
  command: [find_program('nph', native: true), 'build', '@INPUT@', '-o', '@OUTPUT@'],
)

executable('keywords', 'main.c', keywords_h)
