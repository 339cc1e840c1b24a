/* One section of the Compare page: a question, the measurement that answers it off the main thread,
 * and the result, with a caution once the keys or the settings have changed. Each section is a
 * subclass with a template, whose children make the column of content. This class disposes of it.
 *
 * Properties:
 *   "title", "blurb", "topic" (write-only): the heading, the line under it, the word in file names.
 *   "tools" (write-only): a widget beside the buttons.
 *   "variant": which form of the measurement to run. A change restarts it.
 *   "has-result", "can-start", "empty-title", "empty-markup" (read-only).
 *   "caution", "failure" (read-only, nullable): a string and a GError.
 * Actions: section.start, section.stop, section.save (an extension). */
#pragma once

#include "app/widgets/nph-chart-card.h"
#include "plot/nph-image.h"

/* What one measurement is made from. It does not change once the measurement has started. */
typedef struct
{
  NphWorkload *workload; /* NULL in a section that ignores the keys */
  NphSettings settings;
  guint variant;
  gboolean has_best; /* whether a search has finished with these keys and settings */
  NphGenome best;
} NphSectionJob;

/* Returns (transfer full) @result as the content of a data file. */
typedef GBytes *(*NphSectionDataFunc) (gconstpointer result);

#define NPH_TYPE_SECTION (nph_section_get_type ())
G_DECLARE_DERIVABLE_TYPE (NphSection, nph_section, NPH, SECTION, NphDocumentBin)

struct _NphSectionClass
{
  NphDocumentBinClass parent_class;
  gboolean ignores_keys; /* it needs none, and starts only when it is asked to */
  gboolean takes_times;  /* other work beside it spoils its figures */

  /* Runs on a worker thread, and returns (transfer full) the result. NULL for a section that
   * measures nothing. */
  gpointer (*measure) (const NphSectionJob *job,
                       NphCancel *cancel,
                       const NphProgress *progress,
                       GError **error);
  GDestroyNotify free_result;
  void (*show_result) (NphSection *self, gpointer result);

  /* Each is nullable, runs on a worker thread and returns (transfer full) a file's content. */
  GBytes *(*to_image) (gpointer result, const char *title, NphImageFormat format, GError **error);
  NphSectionDataFunc to_csv;
  NphSectionDataFunc to_json;
};

/* Starts in place of any measurement under way. The last result stays until there is a new one. */
void nph_section_start (NphSection *self);
void nph_section_stop (NphSection *self);
gboolean nph_section_is_busy (NphSection *self);
/* How many sections are busy, in all windows. */
guint nph_section_count_busy (void);
/* Whether the document's keys, queries or settings would no longer give the result. */
gboolean nph_section_is_stale (NphSection *self);
/* Each returns (transfer none) (nullable): the result, and the keys that it is for. */
gpointer nph_section_get_result (NphSection *self);
NphKeyFile *nph_section_get_keys (NphSection *self);
/* Saves the result in the format that @path's extension names. */
void nph_section_save (NphSection *self, const char *path);

/* The rest is for subclasses. */

/* Shows a message in place of the content; @title is static, and NULL brings the content back. */
void nph_section_set_empty (NphSection *self, const char *title, const char *description);
/* Shows @chart (transfer full) in @card, with no zoom. */
void nph_section_show_chart (NphSection *self, NphChartCard *card, NphChart *chart);
/* Shows @notes in @label, under a line that names the keys and the queries of the result. */
void nph_section_show_notes (NphSection *self, GtkLabel *label, const char *notes);
/* Adds a line to @faults that says why @subject has no figures. A hidden label starts afresh. */
void nph_section_add_fault (GtkLabel *faults, const char *subject, const char *reason);
