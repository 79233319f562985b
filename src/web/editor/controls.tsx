import { useQuery } from "@apollo/client/react";
import { type ReactNode, useId, useState } from "react";
import { LIVE } from "../api/client.js";
import type { Language } from "../api/designs.js";
import { LIBRARIES } from "../api/libraries.js";
import { fieldsFor, LANGUAGES, withLanguage } from "../drafts/source.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { AddLibrary } from "../lists/add-library.js";
import { type Field, withValue } from "../options/fields.js";
import { OptionField } from "../options/option-field.js";
import { DEFAULT_LIBRARY, LIMIT_FIELDS, OPTION_GROUPS } from "../options/settings.js";
import { moment } from "../format.js";

function LibraryField({ draft: { settings, setOption } }: { draft: OpenDraft }): ReactNode {
  const id = useId();
  const { data, previousData } = useQuery(LIBRARIES, { ...LIVE, variables: { first: 100 } });
  const libraries = (data ?? previousData)?.libraries.nodes ?? [];
  const chosen = settings.library ?? DEFAULT_LIBRARY;
  const library = libraries.find((each) => each.id === chosen);
  const choose = (next: string): void => setOption("library", next === DEFAULT_LIBRARY ? "" : next);
  return (
    <div className="field" title={library && `Its modules: ${library.modules.map(({ name }) => name).join(", ")}`}>
      <div className="caption">
        <label htmlFor={id}>Library</label>
        <AddLibrary className="quiet" onAdded={choose}>
          Add…
        </AddLibrary>
      </div>
      <select id={id} value={chosen} onChange={({ target }) => choose(target.value)}>
        {!library && <option>{chosen}</option>}
        {libraries.map(({ id, name, createdAt }) => (
          <option key={id} value={id}>
            {createdAt ? `${name} (${moment(createdAt)})` : name}
          </option>
        ))}
      </select>
    </div>
  );
}

function SettingFields({ draft, fields }: { draft: OpenDraft; fields: readonly Field[] }): ReactNode {
  return fields.map((field) =>
    field.path === "library" ? (
      <LibraryField key={field.path} draft={draft} />
    ) : (
      <OptionField
        key={field.path}
        field={field}
        text={draft.settings[field.path] ?? ""}
        onChange={(text) => draft.setOption(field.path, text)}
      />
    ),
  );
}

function DesignFields({ draft: { source, setSource } }: { draft: OpenDraft }): ReactNode {
  const id = useId();
  return (
    <>
      <div className="field">
        <label htmlFor={id}>Language</label>
        <select
          id={id}
          value={source.language}
          onChange={({ target }) => setSource(withLanguage(source, target.value as Language))}
        >
          {LANGUAGES.map((language) => (
            <option key={language}>{language}</option>
          ))}
        </select>
      </div>
      {fieldsFor(source).map((field) => (
        <OptionField
          key={field.path}
          field={field}
          text={source.options[field.path] ?? ""}
          onChange={(text) =>
            setSource({ ...source, options: withValue(source.options, field.path, text) }, field.path)
          }
        />
      ))}
    </>
  );
}

export function Controls({ draft }: { draft: OpenDraft }): ReactNode {
  const [open, setOpen] = useState<string | null>(null);
  const groups = [
    { title: "Design", given: Object.keys(draft.source.options).length, content: <DesignFields draft={draft} /> },
    ...OPTION_GROUPS.map(({ title, fields }) => ({
      title,
      given: fields.filter(({ path }) => path in draft.settings).length,
      content: <SettingFields draft={draft} fields={fields} />,
    })),
  ];
  const group = groups.find(({ title }) => title === open);
  return (
    <div className="controls">
      {group && (
        <div className="fields more" role="group" aria-label={`${group.title} options`}>
          {group.content}
        </div>
      )}
      <div className="groups" role="group" aria-label="More options">
        {groups.map(({ title, given }) => (
          <button
            key={title}
            type="button"
            aria-expanded={title === open}
            onClick={() => setOpen(title === open ? null : title)}
          >
            {title}
            {given > 0 && (
              <span className="count" title={`${given} set`}>
                {given}
              </span>
            )}
          </button>
        ))}
      </div>
      <div className="fields">
        <SettingFields draft={draft} fields={LIMIT_FIELDS} />
      </div>
    </div>
  );
}
