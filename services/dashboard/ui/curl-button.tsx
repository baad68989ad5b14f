import { Check, Terminal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useConnection } from '../data/connection.ts';
import { curl } from '../text/curl.ts';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

/** Copies a request as a command, or shows it where the browser allows no copying. */
export function CurlButton({ path, body }: { path: string; body?: unknown }): ReactNode {
  const command = curl(location.origin + path, body, useConnection().hasKey);
  const [copied, setCopied] = useState<string>();
  const [isShown, setShown] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setCopied(command);
    } catch {
      setShown(true);
    }
  };
  return (
    <>
      <Button icon={copied === command ? Check : Terminal} onClick={copy}>
        {copied === command ? 'Copied' : 'Copy as curl'}
      </Button>
      {isShown && (
        <Dialog title="Copy this command" onClose={() => setShown(false)}>
          <pre className="select-all">{command}</pre>
        </Dialog>
      )}
    </>
  );
}
