import type { ReactNode } from "react";
import { AnswerMenu, type ImportPlace } from "./answer-menu";

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  "euc-jp": "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  macintosh: "Western European",
  cp850: "Western European",
};

export function EncodingMenu({ place, value }: { place: ImportPlace; value: string }): ReactNode {
  return (
    <label className="flex flex-col gap-1.5 text-sm">
      <span className="font-medium">Encoding</span>
      <span className="text-muted">
        Some text is not Unicode. If letters look wrong, choose the language that it was saved in.
      </span>
      <AnswerMenu place={place} answerKey="encoding" value={value} className="max-w-sm">
        {Object.entries(ENCODINGS).map(([name, language]) => (
          <option key={name} value={name}>
            {language} ({name})
          </option>
        ))}
      </AnswerMenu>
    </label>
  );
}
