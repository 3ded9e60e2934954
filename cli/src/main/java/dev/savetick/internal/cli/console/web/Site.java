package dev.savetick.internal.cli.console.web;

import dev.savetick.internal.model.Text;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What all pages have in common.
 *
 * @param database a name for it that is safe to show
 */
public record Site(String database, boolean isReadOnly, boolean isEncrypted, Moments moments) {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(
            null, ContentType.Html, Site.class.getClassLoader(), "dev.savetick.internal.cli.console.templates");

    String render(String template, Map<String, Object> model) {
        StringOutput page = new StringOutput();
        TEMPLATES.render(template + ".jte", model, new VisibleText(page));
        return page.toString();
    }

    /** Also spells out control characters, with which one key could pass for another or turn its neighbours around. */
    private static final class VisibleText extends OwaspHtmlTemplateOutput {
        private boolean editable;

        VisibleText(StringOutput page) {
            super(page);
        }

        @Override
        public void setContext(String tag, @Nullable String attribute) {
            super.setContext(tag, attribute);
            editable = tag.equals("textarea") || "value".equals(attribute);
        }

        @Override
        public void writeUserContent(@Nullable String text) {
            super.writeUserContent(text == null || editable ? text : Text.printable(text));
        }
    }
}
