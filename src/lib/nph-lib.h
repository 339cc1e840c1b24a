/* What the parts of libnph share. */
#pragma once

#include "formats/table-file/nph-table-file.h"
#include "lib/nph/nph.h"

/* Hands @error, which it frees, to the library's caller. Returns -1. */
int nph_lib_fail (NphFailure **failure, GError *error);
/* The same for a mistake of the caller's. */
int nph_lib_fail_usage (NphFailure **failure, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Whether a pointer that the caller gave is not NULL; if it is, fails with the argument's name. */
#define NPH_LIB_REQUIRE(pointer, failure)                                                          \
  ((pointer) != NULL || (nph_lib_fail_null (G_STRFUNC, #pointer, (failure)), FALSE))
void nph_lib_fail_null (const char *function, const char *argument, NphFailure **failure);

/* A map of @content. */
NphMap *nph_lib_new_map (GBytes *content, NphFailure **failure);
