#include "app/compare/nph-data-card.h"

#include "app/compare/nph-compare-page.h"
#include "app/widgets/nph-text.h"
#include "core/nph-numbers.h"
#include "formats/nph-csv-writer.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_CELL_CHARS 22

struct _NphRunsSection
{
  NphSection parent_instance;
  NphChartCard *chart;
  NphDataCard *table;
  GtkWidget *grid;
  gboolean outdated;
  int marked; /* the index of the run that the table marks as shown in Tune */
};

G_DEFINE_FINAL_TYPE (NphRunsSection, nph_runs_section, NPH_TYPE_SECTION)

static char *
describe_setting (const NphSettings *settings, const NphSettingSpec *spec)
{
  double value = nph_settings_get (settings, spec);
  g_autofree char *plain = NULL;

  if (!nph_settings_apply (settings, spec) ||
      (g_str_equal (spec->name, "fill") && settings->max_slots != 0))
    return g_strdup (_ ("Not used"));
  if (spec->kind == NPH_SETTING_CHOICE)
    return g_strdup (_ (spec->choices[(guint) value].label));
  if (value == 0 && spec->zero_label != NULL)
    return g_strdup (_ (spec->zero_label));
  plain = nph_settings_format (settings, spec);
  return g_strdup (NPH_LOCAL_TEXT (plain));
}

/* A column is a list of titles and texts in turn. */
static void
add_cell (GPtrArray *column, const char *title, const char *text)
{
  g_ptr_array_add (column, g_strdup (title));
  g_ptr_array_add (column, g_strdup (text));
}

static guint32
count_genes (const NphRun *run)
{
  return nph_genome_count_genes (run->snapshot->best->table->genome);
}

/* The evaluations after which hill climbing had a perfect table; NAN if it had none. */
static double
get_climb_end (const NphSnapshot *snapshot)
{
  return snapshot->climb.perfect ? (double) snapshot->climb.evaluations : NAN;
}

static void
add_count (GPtrArray *column, const char *title, double count)
{
  add_cell (column, title, count > 0 ? NPH_COUNT_TEXT ((guint64) count) : NPH_REAL_TEXT (NAN, 0));
}

static GPtrArray *
list_race (const NphRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  GPtrArray *column = g_ptr_array_new_with_free_func (g_free);

  add_count (column, _ ("Evaluations"), (double) snapshot->evaluations);
  add_cell (column, _ ("Random search’s cost"), NPH_REAL_TEXT (snapshot->baseline.cost, 3));
  add_cell (column, _ ("Hill climbing’s cost"), NPH_REAL_TEXT (snapshot->climb.score.cost, 3));
  add_count (column, _ ("Hill climbing was perfect after"), get_climb_end (snapshot));
  return column;
}

static GPtrArray *
list_figures (const NphRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  GPtrArray *column = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *k = g_strdup_printf ("0x%08x", snapshot->best->table->genome.k);
  /* Translators: a value of k, and a count. */
  g_autofree char *genome =
      g_strdup_printf (ngettext ("%s and %s gene", "%s and %s genes", count_genes (run)), k,
                       NPH_COUNT_TEXT (count_genes (run)));

  add_cell (column, _ ("Best k"), count_genes (run) > 0 ? genome : k);
  add_cell (column, _ ("Cost"), NPH_REAL_TEXT (snapshot->best->score.cost, 3));
  add_cell (column, _ ("Average probes"), NPH_REAL_TEXT (snapshot->best->score.avg, 3));
  add_cell (column, _ ("With fresh misses"), NPH_REAL_TEXT (snapshot->best->fresh.avg, 3));
  add_cell (column, _ ("Worst probes"), NPH_REAL_TEXT (snapshot->best->score.worst, 0));
  add_cell (column, _ ("Slots"), NPH_COUNT_TEXT (snapshot->problem->n_slots));
  add_count (column, _ ("Generations run"), snapshot->n_generations);
  add_cell (column, _ ("Ended"),
            nph_stop_describe (snapshot->stopped != NPH_STOP_NONE ? snapshot->stopped
                                                                  : NPH_STOP_CANCELLED));
  return column;
}

static GPtrArray *
list_settings (const NphRun *run)
{
  GPtrArray *column = g_ptr_array_new_with_free_func (g_free);
  const NphKeyFile *queries = run->workload->queries;

  add_cell (column, _ ("Keys"), run->workload->keys->name);
  add_cell (column, _ ("Number of keys"), NPH_COUNT_TEXT (run->snapshot->problem->hits.size));
  add_cell (column, _ ("Queries"), queries != NULL ? queries->name : _ ("Generated"));
  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (!nph_setting_specs[i].same_result)
      {
        g_autofree char *text =
            describe_setting (&run->snapshot->problem->resolved, &nph_setting_specs[i]);

        add_cell (column, _ (nph_setting_specs[i].label), text);
      }
  return column;
}

static GPtrArray *
list_columns (NphRuns *runs, GPtrArray *(*list) (const NphRun *run))
{
  GPtrArray *columns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = nph_runs_get_size (runs); i > 0; i--)
    g_ptr_array_add (columns, list (nph_runs_get (runs, i - 1)));
  return columns;
}

static const char *
get_cell (const GPtrArray *columns, guint column, guint position)
{
  return ((GPtrArray *) columns->pdata[column])->pdata[position];
}

static gboolean
differs (const GPtrArray *columns, guint position)
{
  for (guint i = 1; i < columns->len; i++)
    if (!g_str_equal (get_cell (columns, i, position), get_cell (columns, 0, position)))
      return TRUE;
  return FALSE;
}

static GtkWidget *
attach_label (GtkGrid *grid, guint column, int row, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (g_utf8_strlen (text, -1) > MAX_CELL_CHARS + 8)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", MAX_CELL_CHARS,
                  "max-width-chars", MAX_CELL_CHARS, "tooltip-text", text, NULL);
  gtk_widget_add_css_class (label, style);
  gtk_grid_attach (grid, label, (int) column, row, 1, 1);
  return label;
}

typedef enum
{
  ROWS_ALL,
  ROWS_DIFFERENT,
  ROWS_SAME
} Rows;

/* Adds those @rows of @columns under @title, from @row on, and returns the next free row. */
static int
attach_group (GtkGrid *grid, int row, const char *title, const GPtrArray *columns, Rows rows)
{
  const char *style = rows == ROWS_DIFFERENT ? "differs" : "numeric";
  int first_row = row;

  for (guint at = 0; at < ((GPtrArray *) columns->pdata[0])->len; at += 2)
    {
      if (rows != ROWS_ALL && differs (columns, at + 1) != (rows == ROWS_DIFFERENT))
        continue;
      if (row == first_row)
        attach_label (grid, 0, row++, title, "group-title");
      attach_label (grid, 0, row, get_cell (columns, 0, at), style);
      for (guint i = 0; i < columns->len; i++)
        attach_label (grid, i + 1, row, get_cell (columns, i, at + 1), style);
      row++;
    }
  return row;
}

static void
append_button (GtkWidget *box, const char *icon, const char *label, const char *action, guint index)
{
  GtkWidget *button = nph_flat_button_new (icon, label);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_box_append (GTK_BOX (box), button);
}

static GtkWidget *
new_heading (const NphRun *run, guint index, gboolean shown)
{
  g_autofree char *title = g_strdup_printf (_ ("Run %u"), run->number);
  g_autofree char *restore = g_strdup_printf (_ ("Restore Run %u"), run->number);
  g_autofree char *remove = g_strdup_printf (_ ("Remove Run %u"), run->number);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GtkWidget *label = gtk_label_new (title);

  gtk_widget_add_css_class (label, "heading");
  gtk_box_append (GTK_BOX (box), label);
  if (shown)
    gtk_box_append (GTK_BOX (box), nph_mark_new (_ ("in Tune"), "accent"));
  append_button (box, "edit-undo-symbolic", restore, "runs.restore", index);
  append_button (box, "user-trash-symbolic", remove, "runs.remove", index);
  return box;
}

/* The runs side by side, the newest first. It marks the run of index @shown, if any. */
static GtkWidget *
new_table (NphRuns *runs, int shown)
{
  GtkGrid *grid = GTK_GRID (gtk_grid_new ());
  g_autoptr (GPtrArray) figures = list_columns (runs, list_figures);
  g_autoptr (GPtrArray) settings = list_columns (runs, list_settings);
  g_autoptr (GPtrArray) race = list_columns (runs, list_race);
  guint n_runs = nph_runs_get_size (runs);
  gboolean any_race = FALSE;
  int row = 1;

  gtk_widget_add_css_class (GTK_WIDGET (grid), "runs");
  for (guint i = 0; i < n_runs; i++)
    {
      const NphRun *run = nph_runs_get (runs, i);

      any_race |= count_genes (run) > 0 && run->snapshot->n_generations > 0;
      gtk_grid_attach (grid, new_heading (run, i, (int) i == shown), (int) (n_runs - i), 0, 1, 1);
    }
  row = attach_group (grid, row, _ ("What Differs"), settings, ROWS_DIFFERENT);
  row = attach_group (grid, row, _ ("Results"), figures, ROWS_ALL);
  if (any_race)
    row = attach_group (grid, row, _ ("With as Many Evaluations"), race, ROWS_ALL);
  attach_group (grid, row, n_runs > 1 ? _ ("The Same in All") : _ ("Settings"), settings,
                ROWS_SAME);
  return g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", grid, NULL);
}

/* Adds the values of @settings, or with NULL their names. Those that are new come after all the
 * released columns, which keep their places. */
static void
add_csv_settings (GString *csv, const NphSettings *settings)
{
  for (gboolean is_new = FALSE; is_new <= TRUE; is_new++)
    for (guint i = 0; i < nph_n_setting_specs; i++)
      if (nph_setting_specs[i].is_new == is_new)
        {
          g_autofree char *text = settings != NULL
                                      ? nph_settings_format (settings, &nph_setting_specs[i])
                                      : g_strdup (nph_setting_specs[i].name);

          nph_csv_add_text (csv, text);
        }
}

static void
add_csv_row (GString *csv, const NphRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  const NphTableStats *best = snapshot->best;
  const double figures[] = { best->score.cost,
                             best->score.avg,
                             best->fresh.avg,
                             best->score.worst,
                             snapshot->problem->hits.size,
                             snapshot->problem->n_slots,
                             snapshot->n_generations };
  g_autofree char *k = g_strdup_printf ("0x%08x", best->table->genome.k);

  nph_csv_add_number (csv, run->number);
  nph_csv_add_text (csv, run->workload->keys->name);
  nph_csv_add_text (csv, run->workload->queries != NULL ? run->workload->queries->name : "");
  nph_csv_add_text (csv, k);
  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    nph_csv_add_number (csv, figures[i]);
  add_csv_settings (csv, &snapshot->problem->resolved);
  nph_csv_add_number (csv, count_genes (run) > 0 ? (double) count_genes (run) : NAN);
  nph_csv_add_number (csv, (double) snapshot->evaluations);
  nph_csv_add_number (csv, snapshot->baseline.cost);
  nph_csv_add_number (csv, snapshot->climb.score.cost);
  nph_csv_add_number (csv, get_climb_end (snapshot));
  nph_csv_end_row (csv);
}

static GBytes *
to_csv (NphRuns *runs)
{
  GString *csv =
      g_string_new ("run,file,search,k,cost,avg,fresh_avg,worst,keys,slots,generations_run,");

  add_csv_settings (csv, NULL);
  g_string_append (csv, "gene_count,evaluations,random_cost,climb_cost,climb_perfect_after\n");
  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    add_csv_row (csv, nph_runs_get (runs, i));
  return g_string_free_to_bytes (csv);
}

static NphRuns *
get_runs (NphSection *section)
{
  return nph_document_get_runs (nph_document_bin_get_document (section));
}

static NphChart *
new_chart (NphRuns *runs)
{
  g_autofree NphSnapshot **snapshots = g_new (NphSnapshot *, nph_runs_get_size (runs));
  g_autofree guint *numbers = g_new (guint, nph_runs_get_size (runs));

  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    {
      snapshots[i] = nph_runs_get (runs, i)->snapshot;
      numbers[i] = nph_runs_get (runs, i)->number;
    }
  return nph_runs_chart_new (snapshots, numbers, nph_runs_get_size (runs));
}

/* Each row depends on all the runs, and is made only while it can be seen, so this is no binding.
 */
static void
refresh (NphSection *section)
{
  NphRunsSection *self = NPH_RUNS_SECTION (section);
  NphRuns *runs = get_runs (section);
  int shown = nph_document_find_shown_run (nph_document_bin_get_document (section));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || (!self->outdated && self->marked == shown))
    return;
  self->outdated = FALSE;
  self->marked = shown;
  if (nph_runs_get_size (runs) == 0)
    {
      nph_chart_card_take_chart (self->chart, NULL);
      nph_section_set_empty (section, _ ("No Runs Yet"),
                             _ ("Each search on the Tune page is kept here when it ends"));
      return;
    }
  nph_section_set_empty (section, NULL, NULL);
  nph_section_show_chart (section, self->chart, new_chart (runs));
  self->grid = new_table (runs, self->marked);
  nph_data_card_set_content (self->table, self->grid);
  nph_data_card_reset (self->table, to_csv (runs), NULL);
}

static void
on_runs_changed (NphSection *section)
{
  NPH_RUNS_SECTION (section)->outdated = TRUE;
  refresh (section);
}

static void
on_document_set (NphSection *section)
{
  g_signal_connect_object (nph_runs_get_model (get_runs (section)), "items-changed",
                           G_CALLBACK (on_runs_changed), section, G_CONNECT_SWAPPED);
  g_signal_connect_object (nph_document_bin_get_document (section), "notify::snapshot",
                           G_CALLBACK (refresh), section, G_CONNECT_SWAPPED);
}

static void
restore (NphSection *section, guint index)
{
  nph_document_restore (nph_document_bin_get_document (section),
                        nph_runs_get (get_runs (section), index));
  gtk_widget_activate_action (GTK_WIDGET (section), "win.page", "s", "tune");
}

static void
on_picked (NphSection *section, const NphPick *pick)
{
  if (pick->kind == NPH_PICK_RUN)
    restore (section, pick->index);
}

static void
on_restore (GtkWidget *widget, const char *action, GVariant *index)
{
  restore (NPH_SECTION (widget), g_variant_get_uint32 (index));
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *index)
{
  NphRuns *runs = get_runs (NPH_SECTION (widget));

  nph_document_remove_run (nph_document_bin_get_document (NPH_SECTION (widget)),
                           g_variant_get_uint32 (index));
  /* The button that had the focus is gone. */
  if (nph_runs_get_size (runs) > 0)
    gtk_widget_child_focus (NPH_RUNS_SECTION (widget)->grid, GTK_DIR_TAB_FORWARD);
}

static void
nph_runs_section_class_init (NphRunsSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_install_action (widget_class, "runs.restore", "u", on_restore);
  gtk_widget_class_install_action (widget_class, "runs.remove", "u", on_remove);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-runs-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphRunsSection, chart);
  gtk_widget_class_bind_template_child (widget_class, NphRunsSection, table);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
}

static void
nph_runs_section_init (NphRunsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->outdated = TRUE;
}
