import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { isInComment, typedSoFar } from './cursor';
import { formOf, formText, withNamedShapes, type NumberForm } from './number-forms';
import { argumentAt, FIRST_SHAPE_ARGUMENT } from './places';
import type { SourceText } from './source';

function signatureOf(form: NumberForm): SignatureInformation {
  const label = formText(form);
  let from = form.opener.length;
  const parameters = form.parameters.map(([name, documentation]) => {
    const start = label.indexOf(name, from);
    from = start + name.length;
    return { label: [start, from] as [number, number], documentation };
  });
  return { label, documentation: form.summary, parameters };
}

export function signatureHelp(source: SourceText, offset: number): SignatureHelp | undefined {
  const place = isInComment(source, offset) ? undefined : argumentAt(typedSoFar(source, offset).before);
  const form = place && formOf(place.opener.image);
  if (!form) return undefined;
  const forms = /^[LR]+$/.test(form.opener) ? [form, withNamedShapes(form)] : [form];
  return {
    signatures: forms.map(signatureOf),
    activeSignature: place.index >= FIRST_SHAPE_ARGUMENT ? forms.length - 1 : 0,
    activeParameter: place.index,
  };
}
