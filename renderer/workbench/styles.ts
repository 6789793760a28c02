// Imported first, so that each feature's styles can refine these.
import '@fontsource-variable/inter/wght.css'
import '@fontsource/jetbrains-mono/400.css'
import '@fontsource/jetbrains-mono/700.css'
import './tokens.css'
import './base.css'
import '../ui/controls.css'
import '../ui/lists.css'
import './workbench.css'
