/* What the sources of gperf_cases.py call. */
#include <stdio.h>
#include <string.h>

void check (int holds);
void print_key (const char *key, size_t length);
void walk (const char *word);
void end_walk (int must_be_dense);
