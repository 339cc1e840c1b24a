#include "app/window/nph-export-dialog.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"
#include "codegen/nph-header.h"
#include "core/table/nph-build.h"
#include "formats/nph-sandbox.h"

#include <glib/gi18n-lib.h>

#define WIDTH 900
#define HEIGHT 820
#define TYPING_PAUSE_MS 200
#define MAX_LINES 150
#define MAX_LINE_BYTES 200

/* The start of what an export would write, or its picture. It is made on a thread. */
typedef struct
{
  NphRun *run;
  NphExportOptions options;
  const NphExportFormat *format;

  gsize size;
  char *text; /* plain, valid and short; NULL where there is a picture */
  GdkTexture *picture;
  char *usage; /* for a header, the lines that use it */
} Preview;

/* A perfect table, made on a thread. */
typedef struct
{
  NphWorkload *workload;
  NphSnapshot *snapshot;
} Build;

struct _NphExportDialog
{
  NphDialog parent_instance;
  NphDocument *document;
  NphWorkload *to_build;  /* the keys of a new table; NULL to export the one on show */
  GPtrArray *formats;     /* those on offer */
  NphRun *run;            /* what is previewed and saved, while the search may go on */
  NphRun *to_save;        /* what was previewed when Save was pressed */
  gboolean name_is_fixed; /* once typed or copied, it no longer follows the file's */
  char *source_path;      /* of the .c file, while its header's is chosen */
  gboolean is_code;       /* the chosen format is C */
  guint32 shown_generation;
  NphTask *task;
  guint typing_source;
  const NphExportFormat *other_format; /* one that would work where this one fails; nullable */

  GtkDropDown *format;
  GtkEditable *name;
  GtkCheckButton *with_enum;
  GtkEditable *value_type;
  GtkEditable *includes;
  GtkCheckButton *allow_empty;
  GtkLabel *size;
  GtkLabel *worst;
  GtkWidget *production_note;
  GtkLabel *built_note;
  GtkProgressBar *progress;
  GtkWidget *generation_note;
  GtkLabel *generation;
  GtkStack *preview;
  GtkTextView *text;
  GtkPicture *picture;
  GtkLabel *fault;
  GtkButton *other_format_button;
  GtkLabel *usage;
  GtkButton *copy_button;
  GtkLabel *command_heading;
  GtkLabel *command;
  GtkButton *copy_command_button;
};

G_DEFINE_FINAL_TYPE (NphExportDialog, nph_export_dialog, NPH_TYPE_DIALOG)

/* The template's functions take all they need from these: GTK may call one as the dialog is freed.
 */
enum
{
  PROP_DOCUMENT = 1,
  PROP_BUILDS,
  PROP_IS_CODE,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static char *
first_lines (GBytes *content)
{
  gsize size;
  const char *line = g_bytes_get_data (content, &size);
  const char *end = line + size;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MAX_LINES && line < end; i++)
    {
      const char *newline = memchr (line, '\n', end - line);
      gssize length = (newline != NULL ? newline : end) - line;
      g_autofree char *valid = g_utf8_make_valid (line, MIN (length, MAX_LINE_BYTES));

      g_string_append_printf (text, "%s%s\n", valid, length > MAX_LINE_BYTES ? "…" : "");
      line = newline != NULL ? newline + 1 : end;
    }
  if (line < end)
    g_string_append (text, _ ("… (the file goes on)"));
  return g_string_free (text, FALSE);
}

/* Every format of the report looks as its PNG does. */
static gboolean
render_picture (Preview *self, GBytes *content, GError **error)
{
  const NphExportFormat *png = nph_export_find (".png", NULL);
  g_autoptr (GBytes) image = self->format == png
                                 ? g_bytes_ref (content)
                                 : png->render (self->run, &(NphExportOptions){ 0 }, error);

  if (image != NULL)
    self->picture = gdk_texture_new_from_bytes (image, error);
  return self->picture != NULL;
}

static gboolean
render_preview (gpointer preview, NphCancel *cancel, GError **error)
{
  Preview *self = preview;
  g_autoptr (GBytes) content = self->format->render (self->run, &self->options, error);

  if (content == NULL || nph_cancel_set_error (cancel, error))
    return FALSE;
  self->size = g_bytes_get_size (content);
  if (self->format->holds & NPH_EXPORT_CHARTS)
    return render_picture (self, content, error);
  self->text =
      self->format->describe != NULL ? self->format->describe (self->run) : first_lines (content);
  if (self->format->usage != NULL)
    self->usage = self->format->usage (self->run, &self->options);
  return TRUE;
}

static void
preview_free (gpointer preview)
{
  Preview *self = preview;

  nph_run_unref (self->run);
  g_clear_object (&self->picture);
  g_free (self->text);
  g_free (self->usage);
  g_free (self);
}

static gboolean
build_table (gpointer build, NphCancel *cancel, GError **error)
{
  Build *self = build;
  NphSettings settings = nph_build_perfect_settings ();
  g_autoptr (NphProblem) problem =
      nph_problem_new (self->workload->keys->keys, NULL, &settings, cancel, error);

  if (problem != NULL)
    self->snapshot =
        nph_build_snapshot (problem, &(NphProgress){ nph_task_report, cancel }, cancel, error);
  return self->snapshot != NULL;
}

static void
build_free (gpointer build)
{
  Build *self = build;

  nph_workload_unref (self->workload);
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  g_free (self);
}

static const NphExportFormat *
get_format (NphExportDialog *self)
{
  return self->formats->pdata[gtk_drop_down_get_selected (self->format)];
}

static void
set_format (NphExportDialog *self, const NphExportFormat *format)
{
  guint index;

  if (g_ptr_array_find (self->formats, format, &index))
    gtk_drop_down_set_selected (self->format, index);
}

static gboolean
builds (NphExportDialog *self)
{
  return self->to_build != NULL;
}

static const NphKeyFile *
get_keys (NphExportDialog *self)
{
  return builds (self) ? self->to_build->keys : self->run->workload->keys;
}

static gboolean
has_pairs (NphExportDialog *self)
{
  return get_keys (self)->options.key_type == NPH_KEY_PAIRS;
}

static gboolean
exports_table (NphExportDialog *self)
{
  return (get_format (self)->holds & NPH_EXPORT_TABLE) != 0;
}

static gboolean
is_searching (NphExportDialog *self, gboolean builds, NphRunState state, gboolean building)
{
  return !builds && state != NPH_RUN_IDLE && !building;
}

static gboolean
can_save (NphExportDialog *self, const char *page)
{
  return g_strcmp0 (page, "fault") != 0 && g_strcmp0 (page, "building") != 0;
}

static gboolean
both (NphExportDialog *self, gboolean one, gboolean other)
{
  return one && other;
}

static void
on_format_changed (NphExportDialog *self)
{
  self->is_code = get_format (self)->usage != NULL;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_IS_CODE]);
}

/* Returns (transfer full) the header's prefix. */
static char *
get_name (NphExportDialog *self)
{
  const char *typed = gtk_editable_get_text (self->name);

  return *typed != '\0' ? nph_header_prefix (typed)
                        : nph_header_prefix_for_path (get_keys (self)->name);
}

/* Returns (transfer none) the interned text of @entry, or NULL if it is blank. */
static const char *
get_typed (GtkEditable *entry)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

  return *text != '\0' ? g_intern_string (text) : NULL;
}

/* As if @format were saved beside the keys. The strings are interned. */
static NphExportOptions
get_options (NphExportDialog *self, const NphExportFormat *format)
{
  g_autofree char *name = get_name (self);
  g_auto (GStrv) files = g_strsplit (gtk_editable_get_text (self->includes), ",", 0);
  g_autoptr (GString) includes = g_string_new (NULL);
  NphExportOptions options = { g_intern_string (name), "" };

  if (!(format->holds & NPH_EXPORT_CODE))
    return options;
  for (char **file = files; *file != NULL; file++)
    if (*g_strstrip (*file) != '\0')
      g_string_append_printf (includes, includes->len > 0 ? "\n%s" : "%s", *file);
  options.includes = g_intern_string (includes->str);
  options.value_type = get_typed (self->value_type);
  options.with_enum = gtk_check_button_get_active (self->with_enum);
  options.allow_empty = gtk_check_button_get_active (self->allow_empty);
  options.split = (format->holds & NPH_EXPORT_DEFINITIONS) != 0;
  return options;
}

/* @extension (nullable) is that of a format that would work. */
static void
show_fault (NphExportDialog *self, const char *message, const char *extension)
{
  g_autofree char *label =
      /* Translators: %s is a file name extension. */
      extension != NULL ? g_strdup_printf (_ ("Export as %s"), extension) : g_strdup ("");

  self->other_format = extension != NULL ? nph_export_find (extension, NULL) : NULL;
  gtk_button_set_label (self->other_format_button, label);
  gtk_widget_set_visible (GTK_WIDGET (self->other_format_button), self->other_format != NULL);
  gtk_label_set_text (self->fault, message);
  gtk_stack_set_visible_child_name (self->preview, "fault");
}

static void
show_error (NphExportDialog *self, const GError *error)
{
  g_autofree char *message = g_str_has_prefix (error->message, get_keys (self)->name)
                                 ? g_strdup (error->message)
                                 : nph_message_for_window (error->message);
  const NphErrorDetails *details = nph_error_get_details (error);

  show_fault (self, message, g_strcmp0 (details->option, "output") == 0 ? details->remedy : NULL);
}

static void
on_rendered (GObject *source, GAsyncResult *result, gpointer owner)
{
  NphExportDialog *self = owner;
  g_autoptr (GError) error = NULL;
  const Preview *preview = nph_task_run_finish (result, &error);
  g_autofree char *size = g_format_size (preview->size);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      show_error (self, error);
      return;
    }
  gtk_label_set_text (self->size, size);
  gtk_label_set_text (self->usage, preview->usage != NULL ? preview->usage : "");
  gtk_widget_set_sensitive (GTK_WIDGET (self->copy_button), TRUE);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->text),
                            preview->text != NULL ? preview->text : "", -1);
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (preview->picture));
  gtk_stack_set_visible_child_name (self->preview, preview->picture != NULL ? "picture" : "text");
}

static void
show_worst (NphExportDialog *self)
{
  const NphTable *table = self->run->snapshot->best->table;
  guint32 most = table->deepest;
  g_autofree char *text = g_strdup_printf (
      table->early_stop
          ? g_dngettext (GETTEXT_PACKAGE, "%s probe, for any query", "%s probes, for any query",
                         most)
          : g_dngettext (GETTEXT_PACKAGE, "%s probe for a key; an absent one may take more",
                         "%s probes for a key; an absent one may take more", most),
      NPH_COUNT_TEXT (most));

  gtk_label_set_text (self->worst, text);
}

static void
show_command (NphExportDialog *self)
{
  NphExportOptions options = get_options (self, get_format (self));
  g_autofree char *output = g_strconcat (options.name, get_format (self)->extension, NULL);
  g_autofree char *command = nph_header_command (self->run, &options, output);

  gtk_label_set_text (self->command_heading,
                      get_keys (self)->path != NULL
                          ? _ ("Make it again, in the folder of the keys")
                          : _ ("Make it again, with the keys on standard input"));
  gtk_label_set_text (self->command, command);
  gtk_button_set_icon_name (self->copy_command_button, "edit-copy-symbolic");
  gtk_widget_set_sensitive (GTK_WIDGET (self->copy_command_button), TRUE);
}

/* Whether Build a Table is likely to give a better one. */
static gboolean
can_improve (const NphTable *table)
{
  return table->problem->resolved.placement == NPH_PLACEMENT_ORDER &&
         (table->genome.genes == NULL || table->deepest > 1);
}

static void
render (NphExportDialog *self)
{
  g_clear_handle_id (&self->typing_source, g_source_remove);
  /* The table is still being built, or could not be. */
  if (self->run == NULL)
    return;
  nph_task_cancel (self->task);
  gtk_widget_set_visible (self->production_note,
                          exports_table (self) && !has_pairs (self) &&
                              can_improve (self->run->snapshot->best->table));
  gtk_widget_set_sensitive (GTK_WIDGET (self->copy_button), FALSE);
  gtk_button_set_icon_name (self->copy_button, "edit-copy-symbolic");
  gtk_label_set_text (self->size, "–");
  gtk_label_set_text (self->worst, "–");
  gtk_stack_set_visible_child_name (self->preview, "waiting");
  show_worst (self);
  if (builds (self))
    show_command (self);
  if (has_pairs (self) && exports_table (self))
    show_fault (
        self,
        _ ("These keys are pairs of hashes, so the hash function is yours and no lookup can "
           "be written for it. Export the result as JSON, which has k and the layout."),
        ".json");
  else
    {
      Preview preview = { nph_run_ref (self->run), get_options (self, get_format (self)),
                          get_format (self) };

      nph_task_run_async (self->task, render_preview, g_memdup2 (&preview, sizeof preview),
                          preview_free, on_rendered, self);
    }
}

static void
on_built (GObject *source, GAsyncResult *result, gpointer owner)
{
  NphExportDialog *self = owner;
  g_autoptr (GError) error = NULL;
  const Build *build = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      show_error (self, error);
      return;
    }
  self->run = nph_run_new (0, build->workload, build->snapshot);
  self->run->any_scheme = TRUE;
  render (self);
}

static void
start_building (NphExportDialog *self)
{
  guint32 n_keys = nph_key_set_get_size (get_keys (self)->keys);
  g_autofree char *note = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE,
                   "A new, perfect table for your %s key. The charts and the settings in the "
                   "window are about another table.",
                   "A new, perfect table for your %s keys. The charts and the settings in the "
                   "window are about another table.",
                   n_keys),
      NPH_COUNT_TEXT (n_keys));
  Build *build;

  if (has_pairs (self))
    {
      show_fault (self,
                  _ ("These keys are pairs of hashes, so the hash function is yours and no lookup "
                     "can be written for it. Open the keys themselves, or choose Perfect in the "
                     "sidebar and export the result as JSON."),
                  NULL);
      return;
    }
  gtk_label_set_text (self->built_note, note);
  gtk_widget_set_visible (GTK_WIDGET (self->built_note), TRUE);
  gtk_stack_set_visible_child_name (self->preview, "building");
  build = g_new0 (Build, 1);
  build->workload = nph_workload_ref (self->to_build);
  nph_task_run_async (self->task, build_table, build, build_free, on_built, self);
}

/* Takes the table on show. The CSV of generations is always of the whole search. */
static void
take_result (NphExportDialog *self)
{
  NphInspector *inspector = nph_document_get_inspector (self->document);
  guint32 generation = get_format (self)->holds & NPH_EXPORT_GENERATIONS
                           ? 0
                           : nph_inspector_get_shown_generation (inspector);
  g_autoptr (NphSnapshot) shown = nph_inspector_dup_snapshot (inspector);
  NphSnapshot *latest = nph_document_get_snapshot (self->document);
  g_autofree char *note = g_strdup_printf (
      _ ("This is the table on show: that of generation %1$s. The best is from generation %2$s."),
      NPH_COUNT_TEXT (generation), NPH_COUNT_TEXT (latest->best_generation));

  gtk_label_set_text (self->generation, note);
  gtk_widget_set_visible (self->generation_note, generation > 0);
  self->shown_generation = nph_inspector_get_shown_generation (inspector);
  g_clear_pointer (&self->run, nph_run_unref);
  self->run =
      nph_run_new (0, nph_document_get_workload (self->document), generation > 0 ? shown : latest);
  render (self);
}

static void
on_table_changed (NphExportDialog *self, GParamSpec *pspec, NphInspector *inspector)
{
  if (nph_inspector_get_shown_generation (inspector) != self->shown_generation &&
      nph_inspector_get_stats (inspector) != NULL)
    take_result (self);
}

static void
on_use_best (NphExportDialog *self)
{
  nph_inspector_choose_generation (nph_document_get_inspector (self->document), 0);
}

static void
on_other_format (NphExportDialog *self)
{
  set_format (self, self->other_format);
}

/* The preview takes a search's first result and its last, and holds still in between. */
static void
on_run_changed (NphExportDialog *self)
{
  NphSnapshot *latest = nph_document_get_snapshot (self->document);
  gboolean idle = nph_document_get_state (self->document) == NPH_RUN_IDLE;

  if (latest == NULL)
    {
      nph_dialog_close (NPH_DIALOG (self));
      return;
    }
  if (!idle && self->run != NULL && self->run->snapshot->problem == latest->problem)
    return;
  take_result (self);
}

static gboolean
on_typing_paused (gpointer data)
{
  NphExportDialog *self = data;

  self->typing_source = 0;
  render (self);
  return G_SOURCE_REMOVE;
}

static void
on_option_changed (NphExportDialog *self)
{
  /* Closing the dialog empties its entries. */
  if (self->task == NULL)
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (self->copy_button), FALSE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->copy_command_button), FALSE);
  g_clear_handle_id (&self->typing_source, g_source_remove);
  self->typing_source = g_timeout_add (TYPING_PAUSE_MS, on_typing_paused, self);
}

static void
on_name_changed (NphExportDialog *self)
{
  self->name_is_fixed = TRUE;
  on_option_changed (self);
}

static void
on_copy (NphExportDialog *self, GtkButton *button)
{
  GtkLabel *label = button == self->copy_button ? self->usage : self->command;

  self->name_is_fixed = TRUE;
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), gtk_label_get_text (label));
  gtk_button_set_icon_name (button, "object-select-symbolic");
}

static void
on_build_instead (NphExportDialog *self)
{
  GtkWindow *parent = nph_dialog_get_parent (NPH_DIALOG (self));
  g_autoptr (NphDocument) document = g_object_ref (self->document);

  nph_dialog_close (NPH_DIALOG (self));
  nph_export_dialog_present_build (parent, document);
}

static void
on_stop (NphExportDialog *self)
{
  nph_document_stop (self->document);
}

static void
on_file_chosen (gpointer self, GFile *file)
{
  if (nph_dialog_get_parent (self) != NULL)
    nph_export_dialog_save_to (self, file);
}

/* The header is asked for too, since a portal grants one file at a time, and it may replace one. */
static void
choose_header (NphExportDialog *self, const char *source_path)
{
  g_autofree char *stem =
      self->name_is_fixed ? get_name (self) : nph_header_prefix_for_path (source_path);
  g_autofree char *name = g_strconcat (stem, ".h", NULL);
  g_autofree char *folder = g_path_get_dirname (source_path);
  g_autofree char *beside = g_build_filename (folder, name, NULL);

  self->source_path = g_strdup (source_path);
  nph_compat_choose_save (GTK_WIDGET (self), _ ("Save Its Header"),
                          nph_sandbox_is_grant (source_path) ? name : beside, on_file_chosen);
}

void
nph_export_dialog_save_to (NphExportDialog *self, GFile *file)
{
  const char *path = nph_file_path_or_complain (GTK_WIDGET (self), file);
  g_autofree char *source_path = g_steal_pointer (&self->source_path);
  g_autofree char *stem = NULL;
  NphSaver *saver = nph_document_get_saver (self->document);
  NphRun *run = self->to_save != NULL ? self->to_save : self->run;
  NphExportOptions options;
  g_autofree char *format_name = NULL;
  const NphExportFormat *format;
  g_autoptr (GError) error = NULL;
  GtkWindow *parent = nph_dialog_get_parent (NPH_DIALOG (self));

  if (path == NULL)
    return;
  format_name = nph_file_path_get_format_name (
      path, source_path != NULL ? ".h" : get_format (self)->extension);
  format = nph_export_find (format_name, &error);
  if (format != NULL && source_path != NULL && format != nph_export_find (".h", NULL))
    g_set_error_literal (&error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("The header’s name must end in .h, .hpp or .hh."));
  else if (format != NULL && !g_ptr_array_find (self->formats, format, NULL))
    g_set_error_literal (
        &error, NPH_ERROR, NPH_ERROR_SETTING,
        _ ("A built table is saved as a .h, .c or .nph file. For other formats, use "
           "Export."));
  /* The run of a built table lacks the queries, so the saver would not protect their file. */
  else if (format != NULL && builds (self))
    nph_workload_check_output (nph_document_get_workload (self->document), path, &error);
  if (error != NULL)
    {
      nph_compat_show_error (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                             _ ("Could Not Save the File"), error->message);
      return;
    }
  g_assert (format != NULL);
  if (format->holds & NPH_EXPORT_DEFINITIONS)
    {
      choose_header (self, path);
      return;
    }
  options = get_options (self, format);
  stem = nph_header_prefix_for_path (path);
  if (!self->name_is_fixed)
    options.name = g_intern_string (stem);
  options.split = source_path != NULL;
  if (options.split)
    nph_saver_export (saver, source_path, path, nph_export_find (".c", NULL), run, &options);
  else
    nph_saver_export (saver, path, NULL, format, run, &options);
  nph_dialog_close (NPH_DIALOG (self));
  /* With two dialogs gone at once, a window manager may leave the keyboard nowhere. */
  gtk_window_present (parent);
}

static void
on_save (NphExportDialog *self)
{
  const char *extension = get_format (self)->extension;
  g_autofree char *stem = get_name (self);
  /* Translators: part of a file's name, as in words-tuned.json. */
  g_autofree char *name = exports_table (self) ? g_strconcat (stem, extension, NULL)
                                               : nph_file_path_suggest (self->run->workload->keys,
                                                                        _ ("tuned"), extension);

  g_clear_pointer (&self->source_path, g_free);
  /* A new search may take the place of this table while a file is chosen. */
  g_clear_pointer (&self->to_save, nph_run_unref);
  self->to_save = nph_run_ref (self->run);
  nph_compat_choose_save (GTK_WIDGET (self),
                          builds (self) ? _ ("Save the Table") : _ ("Save the Export"), name,
                          on_file_chosen);
}

/* Takes @to_build (nullable). */
static NphExportDialog *
dialog_new (NphDocument *document, NphWorkload *to_build)
{
  NphExportDialog *self = g_object_new (NPH_TYPE_EXPORT_DIALOG, NULL);
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  g_autofree char *name = nph_header_prefix_for_path (nph_document_get_keys (document)->name);

  self->to_build = to_build;
  self->document = g_object_ref (document);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_DOCUMENT]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_BUILDS]);
  for (guint i = 0; i < nph_n_export_formats; i++)
    {
      const NphExportFormat *format = &nph_export_formats[i];

      if (builds (self) && !(format->holds & NPH_EXPORT_TABLE))
        continue;
      g_ptr_array_add (self->formats, (gpointer) format);
      /* Translators: what is exported, and the file's extension. */
      gtk_string_list_take (
          labels, g_strdup_printf (_ ("%1$s (%2$s)"), _ (format->label), format->extension));
    }
  g_signal_connect_object (self->format, "notify::selected", G_CALLBACK (on_format_changed), self,
                           G_CONNECT_SWAPPED);
  gtk_drop_down_set_model (self->format, G_LIST_MODEL (labels));
  gtk_editable_set_text (self->name, name);
  g_signal_connect_object (self->name, "changed", G_CALLBACK (on_name_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}

void
nph_export_dialog_present (GtkWindow *window, NphDocument *document, const char *extension)
{
  const NphExportFormat *format = nph_export_find (extension, NULL);
  NphExportDialog *self;

  g_return_if_fail (GTK_IS_WINDOW (window) && nph_document_get_snapshot (document) != NULL);

  if (format == NULL)
    format = nph_export_find (
        nph_document_get_keys (document)->options.key_type == NPH_KEY_PAIRS ? ".json" : ".h", NULL);
  self = dialog_new (document, NULL);
  set_format (self, format);
  g_signal_connect_object (self->format, "notify::selected", G_CALLBACK (take_result), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (nph_document_get_inspector (document), "notify::shown",
                           G_CALLBACK (on_table_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::state", G_CALLBACK (on_run_changed), self,
                           G_CONNECT_SWAPPED);
  on_run_changed (self);
  g_object_set (self, "focus-widget", self->format, NULL);
  nph_dialog_present (NPH_DIALOG (self), window, WIDTH, HEIGHT);
}

void
nph_export_dialog_present_build (GtkWindow *window, NphDocument *document)
{
  NphExportDialog *self;

  g_return_if_fail (GTK_IS_WINDOW (window) && nph_document_get_keys (document) != NULL);

  self =
      dialog_new (document, nph_workload_new (nph_document_get_keys (document), NULL, NULL, NULL));
  g_object_set (self, "title", _ ("Build a Table"), NULL);
  set_format (self, nph_export_find (".h", NULL));
  g_signal_connect_object (self->format, "notify::selected", G_CALLBACK (render), self,
                           G_CONNECT_SWAPPED);
  start_building (self);
  /* Here, Enter saves. */
  g_object_set (self, "focus-widget", self->name, NULL);
  nph_dialog_present (NPH_DIALOG (self), window, WIDTH, HEIGHT);
}

static void
nph_export_dialog_closed (NphDialog *dialog)
{
  NphExportDialog *self = NPH_EXPORT_DIALOG (dialog);

  g_clear_object (&self->task);
  g_clear_handle_id (&self->typing_source, g_source_remove);
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (nph_document_get_inspector (self->document), self);
  g_signal_handlers_disconnect_by_data (self->format, self);
  g_signal_handlers_disconnect_by_data (self->name, self);
  g_clear_object (&self->document);
  g_clear_pointer (&self->to_save, nph_run_unref);
  g_clear_pointer (&self->run, nph_run_unref);
}

static void
nph_export_dialog_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphExportDialog *self = NPH_EXPORT_DIALOG (object);

  if (id == PROP_DOCUMENT)
    g_value_set_object (value, self->document);
  else if (id == PROP_BUILDS)
    g_value_set_boolean (value, builds (self));
  else
    g_value_set_boolean (value, self->is_code);
}

static void
nph_export_dialog_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_EXPORT_DIALOG);
  G_OBJECT_CLASS (nph_export_dialog_parent_class)->dispose (object);
}

static void
nph_export_dialog_finalize (GObject *object)
{
  NphExportDialog *self = NPH_EXPORT_DIALOG (object);

  g_clear_pointer (&self->to_build, nph_workload_unref);
  g_ptr_array_unref (self->formats);
  g_free (self->source_path);
  G_OBJECT_CLASS (nph_export_dialog_parent_class)->finalize (object);
}

static void
nph_export_dialog_class_init (NphExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->get_property = nph_export_dialog_get_property;
  G_OBJECT_CLASS (klass)->dispose = nph_export_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = nph_export_dialog_finalize;
  NPH_DIALOG_CLASS (klass)->closed = nph_export_dialog_closed;
  props[PROP_DOCUMENT] =
      g_param_spec_object ("document", NULL, NULL, NPH_TYPE_DOCUMENT, NPH_PARAM_READ);
  props[PROP_BUILDS] = g_param_spec_boolean ("builds", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_IS_CODE] = g_param_spec_boolean ("is-code", NULL, NULL, FALSE, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, name);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, with_enum);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, value_type);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, includes);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, allow_empty);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, size);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, worst);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, production_note);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, generation_note);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, generation);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, other_format_button);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, text);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, picture);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, fault);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, usage);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, copy_button);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, built_note);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, command_heading);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, command);
  gtk_widget_class_bind_template_child (widget_class, NphExportDialog, copy_command_button);
  gtk_widget_class_bind_template_callback (widget_class, both);
  gtk_widget_class_bind_template_callback (widget_class, is_searching);
  gtk_widget_class_bind_template_callback (widget_class, can_save);
  gtk_widget_class_bind_template_callback (widget_class, on_copy);
  gtk_widget_class_bind_template_callback (widget_class, on_option_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_other_format);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
  gtk_widget_class_bind_template_callback (widget_class, on_use_best);
  gtk_widget_class_bind_template_callback (widget_class, on_stop);
  gtk_widget_class_bind_template_callback (widget_class, on_build_instead);
}

static void
nph_export_dialog_init (NphExportDialog *self)
{
  self->task = nph_task_new ();
  self->formats = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_bind_property (self->task, "fraction", self->progress, "fraction", G_BINDING_DEFAULT);
  nph_keep_left_to_right (GTK_WIDGET (self->usage));
  nph_keep_left_to_right (GTK_WIDGET (self->command));
}
