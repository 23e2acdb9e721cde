// Goes to the next or the previous hole of the sheet, and selects it, so that typing fills it.
import type { NextHole } from "../../../shared/protocol";
import { notify } from "../page";
import type { OpenFile } from "./file";

export function goToHole(file: OpenFile, direction: "next" | "previous"): Promise<void> {
  return file.inTurn(async () => {
    const position = file.position(file.view.state.selection.main.from);
    const found = await file.request<NextHole>("pos/nextHole", { position, backward: direction === "previous" });
    if (found) {
      file.select(found.range);
    } else {
      notify("This sheet has no hole. Write `?` for the part of a term that is still to come.");
    }
  });
}
