import { serve } from '#threads';
import { Follower } from './follower';

serve(new Follower());
