import { type ReactNode, useId, useRef, useState } from "react";

const GAP = 4;

interface Props {
  readonly title: ReactNode;
  readonly pressed?: boolean;
  /** Rendered only while the menu is open. */
  readonly children: ReactNode;
}

/** A button with a panel, which opens towards the middle of the window and so is never cut off. */
export function Menu({ title, pressed, children }: Props): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [anchor, setAnchor] = useState<DOMRect>();
  const [toLeft, above] = [anchor && anchor.left > innerWidth / 2, anchor && anchor.top > innerHeight / 2];
  const place = anchor && {
    ...(toLeft ? { right: innerWidth - anchor.right } : { left: anchor.left }),
    ...(above ? { bottom: innerHeight - anchor.top + GAP } : { top: anchor.bottom + GAP }),
    maxWidth: (toLeft ? anchor.right : innerWidth - anchor.left) - 2 * GAP,
    maxHeight: (above ? anchor.top : innerHeight - anchor.bottom) - 3 * GAP,
  };
  return (
    <>
      <button ref={button} type="button" className={pressed ? "on" : undefined} popoverTarget={id}>
        {title}
      </button>
      <div
        id={id}
        className="menu"
        popover="auto"
        style={place}
        onBeforeToggle={({ newState }) =>
          setAnchor(newState === "open" ? button.current?.getBoundingClientRect() : undefined)
        }
      >
        {anchor && children}
      </div>
    </>
  );
}

function closeMenuOf(element: Element): void {
  element.closest<HTMLElement>("[popover]")?.hidePopover();
}

/** For what cannot be undone. The children say what will be lost. */
export function Confirm({
  verb,
  onConfirm,
  children,
}: {
  verb: string;
  onConfirm: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <Menu title={`${verb}…`}>
      <p>{children}</p>
      <button
        type="button"
        className="danger"
        onClick={({ currentTarget }) => {
          closeMenuOf(currentTarget);
          onConfirm();
        }}
      >
        {verb}
      </button>
    </Menu>
  );
}
