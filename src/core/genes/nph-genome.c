#include "core/genes/nph-genome.h"

#include "core/keys/nph-key.h"
#include "core/keys/nph-mix.h"

#include <glib/gi18n-lib.h>
#include <string.h>

NphGenes *
nph_genes_new (const guint8 *values, guint32 count)
{
  NphGenes *self;

  g_return_val_if_fail (count <= NPH_MAX_GENES, NULL);

  if (count == 0)
    return NULL;
  self = g_malloc0 (sizeof (NphGenes) + count);
  self->count = count;
  self->one_group = G_MAXUINT64 / count + 1;
  if (values != NULL)
    memcpy (self->values, values, count);
  return self;
}

NphGenes *
nph_genes_ref (NphGenes *self)
{
  if (self != NULL)
    nph_refs_acquire (&self->refs);
  return self;
}

void
nph_genes_unref (NphGenes *self)
{
  if (self != NULL && nph_refs_release (&self->refs))
    g_free (self);
}

char *
nph_genes_to_hex (const NphGenes *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  GString *hex = g_string_sized_new (2 * (gsize) self->count);

  nph_key_append (hex, NPH_KEY_HEX, (NphKey){ self->values, self->count });
  return g_string_free (hex, FALSE);
}

NphGenes *
nph_genes_parse (const char *hex, gsize length, GError **error)
{
  gsize n_digits = 0;
  NphGenes *self;

  g_return_val_if_fail (hex != NULL, NULL);

  while (n_digits < length && g_ascii_isxdigit (hex[n_digits]))
    n_digits++;
  if (length == 0)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT, _ ("the genes are empty"));
  else if (n_digits < length)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("the genes are not hex: character %s is not one of 0 to 9 and a to f"),
                 NPH_COUNT_TEXT (n_digits + 1));
  else if (length % 2 != 0)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("the genes are cut short: each takes two hex digits, and there are %s"),
                 NPH_COUNT_TEXT (length));
  else if (length / 2 > NPH_MAX_GENES)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT, _ ("there are more genes than the limit of %s"),
                 NPH_COUNT_TEXT (NPH_MAX_GENES));
  else
    {
      self = nph_genes_new (NULL, (guint32) (length / 2));
      for (gsize i = 0; i < length / 2; i++)
        self->values[i] = (guint8) (g_ascii_xdigit_value (hex[2 * i]) * 16 +
                                    g_ascii_xdigit_value (hex[2 * i + 1]));
      return self;
    }
  return NULL;
}

char *
nph_genome_to_text (NphGenome self)
{
  g_autofree char *k = g_strdup_printf ("0x%08x", self.k);
  g_autofree char *hex = self.genes != NULL ? nph_genes_to_hex (self.genes) : NULL;

  return g_strjoin ("\n", k, hex, NULL);
}

gboolean
nph_genome_equal (NphGenome one, NphGenome other)
{
  if (one.k != other.k || one.genes == NULL || other.genes == NULL || one.genes == other.genes)
    return one.k == other.k && one.genes == other.genes;
  return one.genes->count == other.genes->count &&
         memcmp (one.genes->values, other.genes->values, one.genes->count) == 0;
}

guint64
nph_genome_fingerprint (NphGenome self)
{
  return self.genes != NULL ? nph_mix (self.genes->values, self.genes->count) : self.k;
}
