import {
  Activity,
  BookOpen,
  Boxes,
  Database,
  KeyRound,
  LayoutGrid,
  LogOut,
  Search,
  SquareTerminal,
  Workflow,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { lock, useConnection } from '../data/connection.ts';
import { Brand } from './brand.tsx';
import { ThemeSwitch } from './theme.tsx';

const SECTIONS = [
  ['/', 'Overview', LayoutGrid],
  ['/datasets', 'Datasets', Database],
  ['/sql', 'SQL', SquareTerminal],
  ['/train', 'Train', Workflow],
  ['/models', 'Models', Boxes],
  ['/lookups', 'Lookups', Search],
  ['/jobs', 'Jobs', Activity],
] as const;

export function Sidebar(): ReactNode {
  const [path] = useLocation();
  const section = `/${path.split('/')[1]}`;
  const { hasKey } = useConnection();
  return (
    <header className="sidebar">
      <Link href="/">
        <Brand />
      </Link>
      <nav aria-label="Main">
        {SECTIONS.map(([href, label, Icon]) => (
          <Link
            key={href}
            href={href}
            className="nav-item"
            aria-current={href === section ? 'page' : undefined}
          >
            <Icon />
            {label}
          </Link>
        ))}
      </nav>
      <div className="sidebar-tools">
        {hasKey && (
          <Link
            href="/keys"
            className="nav-item"
            aria-current={section === '/keys' ? 'page' : undefined}
          >
            <KeyRound />
            <span>Access keys</span>
          </Link>
        )}
        <a className="nav-item" href="/docs">
          <BookOpen />
          <span>API reference</span>
        </a>
        <ThemeSwitch />
        {hasKey && (
          <button type="button" className="nav-item" onClick={lock}>
            <LogOut />
            <span>Sign out</span>
          </button>
        )}
      </div>
    </header>
  );
}
