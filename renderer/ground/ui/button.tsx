import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  look?: 'primary' | 'quiet' | 'danger';
  small?: boolean;
}

export function Button({ look, small, className, ...rest }: ButtonProps): ReactNode {
  const classes = ['button', look, small && 'small', className].filter(Boolean).join(' ');
  return <button type="button" className={classes} {...rest} />;
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <Button aria-label={label} title={label} className={`square ${className}`} {...rest}>
      <Icon size={rest.small ? 14 : 16} aria-hidden />
    </Button>
  );
}

/** A button that looks like a link. */
export function LinkButton(props: ComponentProps<'button'>): ReactNode {
  return <button type="button" className="link" {...props} />;
}
