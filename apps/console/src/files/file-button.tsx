import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';

export function FileButton({ label, onFile }: { label: string; onFile: (file: File) => void }): ReactNode {
  return (
    <label className="button">
      <Upload size={16} />
      {label}
      <input
        type="file"
        className="visually-hidden"
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Otherwise choosing the same file again, after mending it, would do nothing.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </label>
  );
}
