/* One section of the Compare page: a question, the work that answers it off the main thread, and
 * the answer, which says when the keys or the settings have moved on. Each has a subclass.
 *
 * Properties (write-only): "title", "blurb" (what it shows), "topic" (for file names).
 * Actions: section.start, section.stop, section.save (an extension). */
#pragma once

#include "app/compare/nph-section-file.h"
#include "app/compare/nph-work.h"
#include "app/widgets/nph-chart-card.h"

#define NPH_TYPE_SECTION (nph_section_get_type ())
G_DECLARE_DERIVABLE_TYPE (NphSection, nph_section, NPH, SECTION, AdwBin)

struct _NphSectionClass
{
  AdwBinClass parent_class;
  /* NULL for a section that has no work to do, and always shows its content. */
  const NphWorkKind *work;
  NphSectionFormats formats;
  gboolean ignores_keys; /* it needs none, and starts only when it is asked to */
  gboolean takes_times;  /* other work beside it spoils its figures */
  /* Makes the content. */
  void (*build) (NphSection *self);
  void (*show) (NphSection *self, gpointer result);
};

void nph_section_attach (NphSection *self, NphDocument *document);
/* Starts in place of any work under way. The last result stays until there is a new one. */
void nph_section_start (NphSection *self);
void nph_section_stop (NphSection *self);
gboolean nph_section_is_busy (NphSection *self);
gboolean nph_section_is_stale (NphSection *self);
/* Saves the result in the format that @path's extension names. */
void nph_section_save (NphSection *self, const char *path);

/* Each returns (transfer none). */
NphDocument *nph_section_get_document (NphSection *self);
gpointer nph_section_get_result (NphSection *self);
/* What the result was made from. */
const NphWorkInput *nph_section_get_input (NphSection *self);

/* For subclasses. The content is a column. */
void nph_section_append (NphSection *self, gpointer widget);
/* Offers the work in @variants (a NULL-ended list of labels); choosing one starts it, if the
 * section starts by itself. */
void nph_section_add_variants (NphSection *self, const char *label, const char *const *variants);
/* Shows a message in place of the content; a NULL @title brings the content back. */
void nph_section_set_empty (NphSection *self, const char *title, const char *description);
