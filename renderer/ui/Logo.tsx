import type { ReactElement } from 'react'
import logo from '../../assets/logo.svg'

export const Logo = ({ size }: { size: number }): ReactElement => (
  <img src={logo} width={size} height={size} alt="" draggable={false} />
)
