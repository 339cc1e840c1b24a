#include "app/compare/nph-section-private.h"

#include "app/compare/nph-parts.h"
#include "app/compat/nph-file-dialog.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

#define PROGRESS_MS 100
/* With more keys than this, a look at a section should not cost minutes unasked. */
#define MAX_UNASKED_KEYS 200000

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (NphSection, nph_section, ADW_TYPE_BIN)

enum
{
  PROP_TITLE = 1,
  PROP_BLURB,
  PROP_TOPIC
};

NphSectionPrivate *
nph_section_get_private (gpointer self)
{
  return nph_section_get_instance_private (self);
}

NphDocument *
nph_section_get_document (NphSection *self)
{
  return nph_section_get_private (self)->document;
}

gpointer
nph_section_get_result (NphSection *self)
{
  return nph_section_get_private (self)->result;
}

const NphWorkInput *
nph_section_get_input (NphSection *self)
{
  return &nph_section_get_private (self)->input;
}

gboolean
nph_section_is_busy (NphSection *self)
{
  return nph_section_get_private (self)->work != NULL;
}

gboolean
nph_section_is_stale (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  return priv->result != NULL && priv->input.workload != NULL &&
         (!nph_work_input_has_keys_of (&priv->input, priv->document) ||
          !nph_settings_same_result (&priv->input.settings,
                                     nph_document_get_settings (priv->document)));
}

gboolean
nph_section_can_start (NphSection *self)
{
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (self);

  return klass->work != NULL &&
         (klass->ignores_keys ||
          nph_document_get_keys (nph_section_get_private (self)->document) != NULL);
}

static gboolean
show_progress (gpointer self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  double fraction;
  g_autofree char *step = nph_work_get_progress (priv->work, &fraction);

  gtk_progress_bar_set_fraction (priv->progress, fraction);
  gtk_label_set_text (priv->step, step != NULL ? step : _ ("Starting…"));
  priv->crowded |=
      nph_work_count () > 1 || nph_document_get_state (priv->document) == NPH_RUN_RUNNING;
  return G_SOURCE_CONTINUE;
}

static void
end_work (NphSection *self)
{
  g_clear_handle_id (&nph_section_get_private (self)->progress_source, g_source_remove);
  g_clear_pointer (&nph_section_get_private (self)->work, nph_work_free);
}

static void
clear_result (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  if (priv->result != NULL)
    NPH_SECTION_GET_CLASS (self)->work->unref (g_steal_pointer (&priv->result));
  nph_work_input_clear (&priv->input);
}

static void
on_done (gpointer self, gpointer result, const GError *error)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  if (result != NULL)
    {
      clear_result (self);
      priv->result = result;
      priv->result_crowded = priv->crowded;
      priv->input = nph_work_take_input (priv->work);
      NPH_SECTION_GET_CLASS (self)->show (self, result);
    }
  else
    priv->failure = g_error_copy (error);
  end_work (self);
  nph_section_show_status (self);
}

void
nph_section_start (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (self);
  g_autoptr (GError) error = NULL;
  NphWorkInput input;

  if (!nph_section_can_start (self))
    return;
  end_work (self);
  g_clear_error (&priv->failure);
  priv->tried = TRUE;
  priv->crowded = FALSE;
  if (!klass->ignores_keys && !nph_document_check_settings (priv->document, &error))
    {
      on_done (self, NULL, error);
      return;
    }
  input = nph_work_input_new (priv->document, priv->variant);
  if (klass->ignores_keys)
    nph_work_input_clear (&input);
  priv->work = nph_work_start (klass->work, input, on_done, self);
  priv->progress_source = g_timeout_add (PROGRESS_MS, show_progress, self);
  show_progress (self);
  nph_section_show_status (self);
}

void
nph_section_stop (NphSection *self)
{
  end_work (self);
  nph_section_show_status (self);
}

static void
start_on_first_sight (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  NphKeyFile *keys = nph_document_get_keys (priv->document);

  if (!priv->tried && gtk_widget_get_mapped (GTK_WIDGET (self)) &&
      !NPH_SECTION_GET_CLASS (self)->ignores_keys && keys != NULL &&
      nph_key_set_get_size (keys->keys) <= MAX_UNASKED_KEYS)
    nph_section_start (self);
}

static void
on_inputs_changed (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  if (NPH_SECTION_GET_CLASS (self)->ignores_keys)
    return;
  end_work (self);
  g_clear_error (&priv->failure);
  priv->tried = priv->result != NULL && nph_work_input_has_keys_of (&priv->input, priv->document);
  nph_section_show_status (self);
  start_on_first_sight (self);
}

void
nph_section_attach (NphSection *self, NphDocument *document)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (self);
  g_autoptr (GMenuModel) menu = nph_section_formats_new_menu (&klass->formats);

  priv->document = document;
  gtk_menu_button_set_menu_model (priv->save_button, menu);
  gtk_widget_set_visible (GTK_WIDGET (priv->save_button), g_menu_model_get_n_items (menu) > 0);
  klass->build (self);
  nph_listen (nph_document_get_inputs (document), "changed", on_inputs_changed, self);
  nph_listen (document, "settings-changed", nph_section_show_status, self);
  g_signal_connect (self, "map", G_CALLBACK (start_on_first_sight), NULL);
  /* However a window is closed, it is unrealized at once. */
  g_signal_connect (self, "unrealize", G_CALLBACK (end_work), NULL);
  nph_section_show_status (self);
}

static void
on_variant_chosen (NphSection *self, GParamSpec *pspec, GtkDropDown *choice)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  priv->variant = gtk_drop_down_get_selected (choice);
  if (priv->work != NULL || (priv->tried && !NPH_SECTION_GET_CLASS (self)->ignores_keys))
    nph_section_start (self);
}

void
nph_section_add_variants (NphSection *self, const char *label, const char *const *variants)
{
  GtkWidget *choice = nph_choice_new ("variant", label, variants);

  nph_listen (choice, "notify::selected", on_variant_chosen, self);
  adw_bin_set_child (nph_section_get_private (self)->tools, choice);
}

void
nph_section_append (NphSection *self, gpointer widget)
{
  gtk_box_append (nph_section_get_private (self)->content, widget);
}

void
nph_section_save (NphSection *self, const char *path)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (self);

  nph_section_formats_save (&klass->formats, priv->document, klass->work, priv->result,
                            priv->input.workload != NULL ? priv->input.workload->keys->name : NULL,
                            path, priv->chosen_extension);
}

static void
on_file_chosen (gpointer self, GFile *file)
{
  const char *path = nph_file_path_or_complain (self, file);

  if (path != NULL)
    nph_section_save (self, path);
}

static void
choose_file (GtkWidget *self, const char *action, GVariant *extension)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  g_autofree char *name =
      nph_file_path_suggest (priv->input.workload != NULL ? priv->input.workload->keys : NULL,
                             priv->topic, g_variant_get_string (extension, NULL));

  priv->chosen_extension = g_intern_string (g_variant_get_string (extension, NULL));
  nph_compat_choose_save (self, _ ("Save Results"), name, on_file_chosen);
}

static void
start (GtkWidget *self, const char *action, GVariant *parameter)
{
  nph_section_start (NPH_SECTION (self));
}

static void
stop (GtkWidget *self, const char *action, GVariant *parameter)
{
  nph_section_stop (NPH_SECTION (self));
}

static void
nph_section_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphSectionPrivate *priv = nph_section_get_private (object);

  if (id == PROP_TOPIC)
    priv->topic = g_value_dup_string (value);
  else
    gtk_label_set_text (id == PROP_TITLE ? priv->title : priv->blurb, g_value_get_string (value));
}

static void
nph_section_finalize (GObject *object)
{
  end_work (NPH_SECTION (object));
  clear_result (NPH_SECTION (object));
  g_free (nph_section_get_private (object)->topic);
  g_clear_error (&nph_section_get_private (object)->failure);
  G_OBJECT_CLASS (nph_section_parent_class)->finalize (object);
}

static void
nph_section_class_init (NphSectionClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_section_set_property;
  object_class->finalize = nph_section_finalize;
  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_BLURB,
                                   g_param_spec_string ("blurb", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_TOPIC,
                                   g_param_spec_string ("topic", NULL, NULL, NULL, flags));
  gtk_widget_class_install_action (widget_class, "section.start", NULL, start);
  gtk_widget_class_install_action (widget_class, "section.stop", NULL, stop);
  gtk_widget_class_install_action (widget_class, "section.save", "s", choose_file);

  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-section.ui");
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, title);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, blurb);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, step);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, warning);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, start_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, stop_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, progress_box);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, banner);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, empty_start);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, empty_open);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, remedy_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, empty_remedy);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, save_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, progress);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, tools);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, stack);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, empty);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, content);
}

static void
nph_section_init (NphSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
