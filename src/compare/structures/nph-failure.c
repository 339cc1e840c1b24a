#include "compare/structures/nph-failure.h"

typedef struct
{
  char *english;
} NphFailurePrivate;

static void
nph_failure_private_init (NphFailurePrivate *self)
{
}

static void
nph_failure_private_copy (const NphFailurePrivate *self, NphFailurePrivate *copy)
{
  copy->english = g_strdup (self->english);
}

static void
nph_failure_private_clear (NphFailurePrivate *self)
{
  g_free (self->english);
}

GQuark nph_failure_quark (void);
G_DEFINE_EXTENDED_ERROR (NphFailure, nph_failure)

void
nph_failure_set (GError **error, char *translated, char *english)
{
  GError *failure = g_error_new_literal (nph_failure_quark (), 0, translated);

  nph_failure_get_private (failure)->english = english;
  g_free (translated);
  g_propagate_error (error, failure);
}

const char *
nph_failure_get_english (const GError *error)
{
  return error->domain == nph_failure_quark ()
             ? nph_failure_get_private (error)->english
             : "No table was found within the limits on probes, slots and memory";
}
